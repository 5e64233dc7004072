import type { Cause, Fault } from "../../store/cause-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { capitalize } from "../../text/words.ts";

const list = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

export function asSentence(text: string): string {
  return capitalize(/[.!?…]$/.test(text) ? text : `${text}.`);
}

/** `Power supply 1: input lost. Supply 2 carries the load.` */
export function faultSentence({ part, problem, note }: Fault): string {
  const sentence = asSentence(part ? `${part}: ${problem}` : problem);
  return note ? `${sentence} ${note}` : sentence;
}

/** What a call to Dell's support needs. */
export function partFacts({ slot, model, partNumber }: Fault): string | undefined {
  const facts = [
    slot && `slot ${slot}`,
    model && `model ${model}`,
    partNumber && `part number ${partNumber}`,
  ];
  return facts.filter(Boolean).join(" · ") || undefined;
}

/** `supply 1 input lost`: the same for each server that has the fault, whatever its firmware. */
export function faultGist({ part, problem }: Fault): string {
  if (!part) return problem.replace(/\.$/, "");
  return `${part.replace(/^Power (?=supply)/, "")} ${problem.replace(/ \([AD]C\)/g, "")}`;
}

/** For a reading without a fault. A part can fail unseen, so it never calls the server well. */
export function noCauseSentence({ failure, flagged }: Pick<Cause, "failure" | "flagged">): string {
  if (failure) return asSentence(`The cause could not be read: ${failure}`);
  if (flagged.length === 0) return "No cause found: no part that was read reports a fault.";
  return `No cause found: the iDRAC flags ${list(flagged)}, but no part that was read reports a fault.`;
}

/** For a reading with faults, which may not be the ones that matter most. */
export function alsoFlaggedSentences(flagged: string[]): string[] {
  if (flagged.length === 0) return [];
  return [`The iDRAC also flags ${list(flagged)}, where no part that was read reports a fault.`];
}

export function unreadSentences({ unread }: Cause): string[] {
  return [...groupBy(unread, ({ why }) => why)].map(([why, areas]) =>
    asSentence(`Could not read ${list(areas.map(({ area }) => area))}: ${why}`),
  );
}

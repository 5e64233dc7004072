import type { AsmError, Listing } from "../../asm/index.ts";
import type { Unreadable } from "../../store/sweeps.ts";
import { Refusal } from "../../text/refusal.ts";
import { clip, count } from "../../text/words.ts";

// How a record that cannot be read is named, wherever it shows.

const MOST_NAMED = 10;
const LONGEST_NAME = 80;

export const MEND = "Mend or delete that record on the appliance.";

/** What a record may be known by. */
export interface Identified {
  id?: string | undefined;
  name?: string | undefined;
  serviceTag?: string | undefined;
  ipAddress?: string | undefined;
  templateName?: string | undefined;
  faults?: readonly string[] | undefined;
}

/** A record without a name goes by its id, which in a skipped row is only a placeholder. */
function namesOf({ id, name, serviceTag, ipAddress }: Identified): string[] {
  const names = [name === id ? undefined : name, serviceTag, ipAddress];
  return [...new Set(names)].filter((each) => each !== undefined);
}

export function skippedRow({ known, field }: Listing<Identified>["skipped"][number]): Unreadable {
  const names = namesOf(known ?? {});
  const fault = field ? `no usable ${field}` : "not a record";
  const template = names.length === 0 && known?.templateName;
  return { names, fault: template ? `${fault}; made from ${clip(template, LONGEST_NAME)}` : fault };
}

/** For a record that has an id. */
export function unreadable(record: Identified, fault: string): Unreadable {
  return { names: namesOf(record).concat(record.id ?? []), fault };
}

/** Undefined if all that a change rests on could be read. */
export function partlyRead(record: Identified): Unreadable | undefined {
  return record.faults && unreadable(record, `no usable ${record.faults[0]}`);
}

/** The error's first sentence, to go in brackets after a name. */
export function asFault({ message }: AsmError): string {
  return message.replace(/^The /, "the ").replace(/\.(\s.*)?$/s, "");
}

export function nameOf({ names }: Unreadable): string {
  return clip(names[0] ?? "an unnamed record", LONGEST_NAME);
}

/** `old-crm (no usable id)`. */
function describeUnreadable(record: Unreadable): string {
  return `${nameOf(record)} (${record.fault})`;
}

export function listUnreadable(records: readonly Unreadable[], how = ""): string | undefined {
  if (records.length === 0) return undefined;
  const named = records.slice(0, MOST_NAMED).map(describeUnreadable).join(", ");
  const more = records.length > MOST_NAMED ? ` and ${records.length - MOST_NAMED} more` : "";
  return `${count(records.length, "record")} could not be read${how}: ${named}${more}.`;
}

/** `doubt` goes on from "so". */
export function unreadableObstacle(record: Unreadable, doubt: string): string {
  return `I cannot read ${describeUnreadable(record)}, so ${doubt}. ${MEND}`;
}

export function unreadableRefusal(record: Unreadable, doubt: string): Refusal {
  return new Refusal("unreadable", unreadableObstacle(record, doubt));
}

/** For the record that a change is made to, or from. */
export function requireSound(record: Identified): void {
  const damage = partlyRead(record);
  if (damage) throw unreadableRefusal(damage, "I cannot tell all that this would do");
}

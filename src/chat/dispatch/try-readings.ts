import type { Services } from "../../operations/services.ts";
import { Refusal, type RefusalCode } from "../../text/refusal.ts";
import type { Command } from "../declare/command.ts";
import { isAmong } from "../lists/near-names.ts";
import { mayHesitate } from "../parse/hesitation.ts";
import { joined, type Line, positionalOf } from "../parse/line.ts";
import { type Mended, mend, mendRefused } from "../parse/mend.ts";
import type { Reading } from "../parse/reading.ts";
import type { Token } from "../parse/tokenize.ts";
import { mayRun } from "./authorize.ts";
import { Misread, nameAlone } from "./name-alone.ts";
import { withOffers } from "./offers.ts";
import { type Caller, type Outcome, runLine } from "./run-line.ts";

/** After these, the words may yet mean something else. */
const MISREADINGS: readonly RefusalCode[] = ["usage", "not-found"];

export interface Typed {
  commands: readonly Command[];
  tokens: readonly Token[];
  readings: readonly Reading[];
  page?: number | undefined;
}

/** Answers with the first reading that works, or else refuses with what may have been meant. */
export async function tryReadings(
  services: Services,
  caller: Caller,
  typed: Typed,
): Promise<Outcome> {
  const { commands, tokens, readings, page } = typed;
  let allowed: Promise<Command[]> | undefined;
  const mine = (): Promise<Command[]> => {
    allowed ??= services.access
      .rolesOf(caller.user)
      .then(({ roles }) => commands.filter((each) => mayRun(roles, each)));
    return allowed;
  };
  // Once a command has found what it was given, the words meant that and nothing else.
  let isFound = false;
  const concerns: Caller["concerns"] = (subject) => {
    isFound = true;
    caller.concerns(subject);
  };
  const run = (line: Line): Promise<Outcome> =>
    runLine(services, { ...caller, concerns }, line, page).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.extras.answer) throw error;
      throw new Misread(error, mendRefused(line, error));
    });

  let best: Misread | undefined;
  let thing: Line | undefined;
  for (const [index, reading] of readings.entries()) {
    try {
      if (reading.type === "name")
        return await run(await nameAlone(services, commands, await mine(), tokens, reading));
      if (reading.type === "offer")
        throw new Misread(
          new Refusal("usage", reading.cause),
          reading.lines.map((each) => mend(each, nameIn(each, thing))),
        );
      // The first has passed the route's own check.
      if (index === 0 || (await mine()).includes(reading.command)) return await run(reading);
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      thing ??= error.thing;
      const isFinal = isFound || !MISREADINGS.includes(error.refusal.code);
      if (best && reading.isLongShot && !isFound && error.refusal.code !== "ambiguous") continue;
      best = error;
      if (isFinal) break;
    }
  }

  if (!best) throw new Error("A line always has a reading");
  const theirs = await mine();
  const offers = best.offers
    .filter(({ command }) => theirs.includes(command))
    .flatMap((each) => [each, ...listToPickFrom(theirs, each)]);
  const asker = { user: caller.user, isHesitant: mayHesitate(tokens) };
  throw await withOffers(services, asker, best.refusal, offers);
}

/** In "is it safe to teardown web1?", only what exists tells the name from the speech around it. */
function nameIn({ command, rest }: Line, thing: Line | undefined): Token | undefined {
  const [noun = ""] = thing?.command.name.split(" ") ?? [];
  const { placeholder = "", help = "" } = positionalOf(command) ?? {};
  const [name] = thing?.rest ?? [];
  const isTaken = `${placeholder} ${help}`.toLowerCase().includes(noun);
  return name && isTaken && isAmong(joined(rest), name.text) ? name : undefined;
}

/** Someone who gave no name is shown where to find one. */
function listToPickFrom(commands: readonly Command[], { command, lacksName }: Mended): Mended[] {
  const noun = positionalOf(command)?.placeholder.toLowerCase();
  const list = lacksName && commands.find((each) => each.list && each.list.noun.singular === noun);
  return list ? [{ command: list, rest: [], isExample: false }] : [];
}

import type { Services } from "../../operations/services.ts";
import { Refusal } from "../../text/refusal.ts";
import { clip } from "../../text/words.ts";
import type { Command } from "../declare/command.ts";
import { lookUp } from "../lists/look-up.ts";
import { isAmong } from "../lists/near-names.ts";
import { changesMeant, withNewName } from "../parse/changes-meant.ts";
import { isQuestionOrNegation, onlyAsks } from "../parse/hesitation.ts";
import { plainWords } from "../parse/keywords.ts";
import { flagName, joined, keyOf, type Line, splitAtFlags, word } from "../parse/line.ts";
import { type Mended, mend } from "../parse/mend.ts";
import { offer } from "../parse/reading.ts";
import { respellings } from "../parse/respellings.ts";
import type { Token } from "../parse/tokenize.ts";
import { narrow } from "./run-line.ts";
import { noSuchCommand } from "./unknown-command.ts";

/** A reading that was refused, and the lines to offer if no other works. */
export class Misread extends Error {
  readonly refusal: Refusal;
  readonly offers: readonly Mended[];
  /** The line that shows a thing whose name was among the words. */
  readonly thing: Line | undefined;

  constructor(refusal: Refusal, offers: readonly Mended[], thing?: Line) {
    super(refusal.message);
    this.refusal = refusal;
    this.offers = offers;
    this.thing = thing;
  }
}

const either = new Intl.ListFormat("en-GB", { type: "disjunction" });

/** The line that shows the one thing of that name, among those that the `allowed` commands list. */
export async function nameAlone(
  services: Services,
  commands: readonly Command[],
  allowed: readonly Command[],
  tokens: readonly Token[],
  { names, flags }: { names: string[]; flags: Token[] },
): Promise<Line> {
  const appliances = narrow(services.appliances, applianceIn(flags));
  const { matches, near, searched, doubts } = await lookUp(services, appliances, allowed, names);
  const flagged = ({ command, rest }: Line): Line => ({ command, rest: [...rest, ...flags] });
  const offered = (lines: Line[]): Mended[] => lines.map((each) => mend(flagged(each)));
  // What follows an equals sign was meant as a value, which could be a password.
  const name = clip((names.at(-1) ?? "").replace(/=.*/, "=…"), 100);
  const [only, ...others] = matches;
  if (only && others.length === 0) return flagged(only);
  if (only) {
    const refusal = new Refusal(
      "ambiguous",
      `"${name}" fits ${matches.length} things. Which do you mean?`,
    );
    throw new Misread(refusal, offered(matches));
  }

  const [words] = splitAtFlags(tokens);
  const among = near.filter(({ rest }) => isAmong(names.at(-1) ?? "", joined(rest)));
  const changes = changesTo(allowed, among, words).map(flagged);
  if (changes.length > 0) {
    const { cause, lines } = offer(
      isQuestionOrNegation(words) ? "hesitant" : "jumbled",
      words,
      changes,
    );
    throw new Misread(
      new Refusal("ambiguous", cause),
      lines.map((each) => mend(each, among[0]?.rest[0])),
    );
  }
  const isAsked = words.length > 0 && names.at(-1) !== joined(words);
  const [first, ...rest] = searched;
  const extras = { details: doubts };
  if (isAsked && among[0]) {
    const cause = `There is ${joined(among[0].rest)}, but I cannot place your other words.`;
    throw new Misread(new Refusal("not-found", cause, extras), offered(among), among[0]);
  }
  if (isAsked && first) {
    const nor = rest.length > 0 ? `, and no ${either.format(rest)} either` : "";
    const next = near.length > 0 ? "" : " `/asm help` lists what you can ask.";
    throw new Misread(
      new Refusal("not-found", `There is no ${first} named "${name}"${nor}.${next}`, extras),
      offered(near),
    );
  }
  const nor = first && words.length === 1 ? `, and no ${either.format(searched)} of that name` : "";
  const respelled = respellings(allowed, tokens)
    .map((each) => mend(each))
    .filter(({ lacksName }) => !lacksName);
  const cause = noSuchCommand(commands, allowed, tokens, nor);
  const lines = [...respelled, ...(words.length > 1 && respelled.length > 0 ? [] : offered(near))];
  throw new Misread(new Refusal("usage", cause, words.length === 1 ? extras : {}), lines, among[0]);
}

/** What `rename web1` or `delete PXE` may mean, once the kind of thing is known and adds something. */
function changesTo(commands: readonly Command[], things: Line[], typed: Token[]): Line[] {
  const words = plainWords(commands, typed);
  if (onlyAsks(words)) return [];
  const meant = things.flatMap(({ command }) =>
    changesMeant(commands, [...words, word(command.name.split(" ")[0] ?? "")]),
  );
  const known = changesMeant(commands, words).map(({ command }) => command);
  if (words.some((each) => keyOf(each) === "rename"))
    return meant.map((line) => withNewName(line, joined(things[0]?.rest ?? [])));
  return meant.some(({ command }) => !known.includes(command)) ? meant : [];
}

function applianceIn(flags: readonly Token[]): string | undefined {
  const at = flags.findIndex((each) => each.isFlag && flagName(each) === "on");
  return at === -1 ? undefined : (flags[at]?.text.split("=")[1] ?? flags[at + 1]?.text);
}

import type { Argument } from "../declare/arguments.ts";
import { type Command, commonFlagsOf } from "../declare/command.ts";
import { leadingLength } from "../parse/bare-values.ts";
import { joined, splitAtFlags } from "../parse/line.ts";
import type { Token } from "../parse/tokenize.ts";

const PERSON_ALONE = /^(?:to )?<@\w+>$/i;
const LEADS_TO_A_VALUE =
  /^(?:because |(?:now|today|tonight|tomorrow|until|till|forever) |(?:for|by|from|until|at) \d)/i;

/**
 * Whether the words after a command leave out what it is to act on. A word that could be a name,
 * even a mistyped one, counts as one: `teardown wbe2` must never become a teardown of web1.
 */
export function isUnnamed(command: Command, rest: readonly Token[]): boolean {
  const [first, second] = rest;
  if (!first) return true;
  if (first.isFlag) return looseWords(command, rest).every(({ flag }) => flag?.form === "phrase");
  if (first.isQuoted) return false;
  const pair = `${first.text} ${second?.text ?? ""}`;
  const isLength = leadingLength(rest) !== undefined;
  // As in `give to @ada`, where no name follows.
  if (PERSON_ALONE.test(joined(splitAtFlags(rest)[0]))) return !!command.changes;
  // As in `silence for an hour`.
  const isSpokenFlag = command.args[first.text.toLowerCase()]?.form === "phrase" && !!second;
  return isLength || isSpokenFlag || LEADS_TO_A_VALUE.test(pair);
}

/** The words that are neither a flag nor the first of its value, each with the flag before it. */
export function looseWords(
  command: Command,
  rest: readonly Token[],
): { text: string; flag: Argument | undefined }[] {
  const flags = new Map(Object.entries({ ...command.args, ...commonFlagsOf(command) }));
  return rest.flatMap(({ text, isFlag }, index) => {
    const at = rest.slice(0, index).findLastIndex((each) => each.isFlag);
    const [name = "", inline] = rest[at]?.text.slice(2).split("=") ?? [];
    const flag = flags.get(name.toLowerCase());
    const isValue = at === index - 1 && flag && flag.form !== "toggle" && inline === undefined;
    return isFlag || isValue ? [] : { text, flag };
  });
}

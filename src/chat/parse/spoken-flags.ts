import { type Command, commonFlagsOf } from "../declare/command.ts";
import type { Lifted } from "./bare-values.ts";
import { keyOf, word } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { FLAG_WORDS } from "./vocabulary.ts";

/** The flag that the words start by naming, with no dashes: `keep`, `dry run`, `named`. */
export function spokenFlag(command: Command, words: readonly Token[]): Lifted | undefined {
  const declared = { ...command.args, ...commonFlagsOf(command) };
  for (const length of [2, 1]) {
    const said = words.slice(0, length).map(keyOf).join(" ");
    const name = [said, FLAG_WORDS.get(said) ?? ""].find((each) => Object.hasOwn(declared, each));
    if (name && declared[name]?.form !== "positional")
      return { name, tokens: [word(`--${name}`)], length: Math.min(length, words.length) };
  }
  return undefined;
}

/** Takes `on lab` off the end of the words. Only an appliance's name makes that a flag. */
export function liftAppliance(
  words: readonly Token[],
  appliances: readonly string[],
): [words: Token[], flags: Token[]] {
  const name = appliances.find((each) => each.toLowerCase() === keyOf(words.at(-1)));
  if (!name || keyOf(words.at(-2)) !== "on") return [[...words], []];
  return [words.slice(0, -2), [word("--on"), word(name)]];
}

/** For a command that takes no name, an appliance's name can come first too: `freeze lab 2h`. */
export function liftLeadingAppliance(
  words: readonly Token[],
  appliances: readonly string[],
): [words: Token[], flags: Token[]] {
  const at = keyOf(words[0]) === "on" ? 1 : 0;
  const name = appliances.find((each) => each.toLowerCase() === keyOf(words[at]));
  return name
    ? [words.slice(at + 1), [word("--on"), word(name)]]
    : liftAppliance(words, appliances);
}

/** Takes `sorted by model` and `page 2` off the end of a list's words. */
export function liftOrder(command: Command, words: readonly Token[]): Token[] {
  const at = words.length - (keyOf(words.at(-2)) === "by" ? 3 : 2);
  const flag = at >= 0 ? spokenFlag(command, words.slice(at)) : undefined;
  const value = keyOf(words.at(-1));
  const { sort, page } = { ...command.args, ...commonFlagsOf(command) };
  const argument = flag && new Map(Object.entries({ sort, page })).get(flag.name);
  if (!flag || !argument?.schema.safeParse(value).success) return [...words];
  return [...liftOrder(command, words.slice(0, at)), ...flag.tokens, word(value)];
}

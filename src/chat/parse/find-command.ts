import { distance } from "fastest-levenshtein";
import { nearest } from "../../text/suggest.ts";
import type { Command } from "../declare/command.ts";
import { keyOf, type Line, splitAtFlags } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { CHANGES, FALSE_STARTS, FILLERS, NOUNS } from "./vocabulary.ts";

export function spellingsOf({ name, aliases = [] }: Command): string[] {
  return [name, ...aliases];
}

/** The first one or two words, as command names are written. */
export function leadingWords(tokens: readonly Token[]): string[] {
  const [first, second] = tokens.map(({ text }) => text.toLowerCase());
  return [NOUNS.get(first ?? "") ?? first, second].filter((word) => word !== undefined);
}

/** The command that the tokens start with, the longer name first, and the tokens after it. */
export function findCommand(
  commands: readonly Command[],
  tokens: readonly Token[],
): (Line & { isSynonym: boolean }) | undefined {
  if (FALSE_STARTS.test(splitAtFlags(tokens)[0].map(keyOf).join(" "))) return undefined;
  const words = tokens.length === 0 ? ["help"] : leadingWords(tokens);
  for (let length = words.length; length > 0; length--) {
    const name = words.slice(0, length).join(" ");
    const declared = commands.find((each) => spellingsOf(each).includes(name));
    const command = declared ?? commands.find((each) => each.name === CHANGES.get(name));
    const isSynonym = !declared || words[0] !== tokens[0]?.text.toLowerCase();
    if (command) return { command, rest: tokens.slice(length), isSynonym };
  }
  return undefined;
}

/** The names that the tokens may have been meant as. After a known noun, all its verbs. */
export function suggestCommands(commands: readonly Command[], tokens: readonly Token[]): string[] {
  const [first = "", second] = leadingWords(tokens);
  // "How" is no slip for "log".
  if (FILLERS.has(first)) return [];
  const names = commands.flatMap(spellingsOf);
  const phrases = names.filter((name) => name.includes(" "));
  const nearPhrases = second ? nearest(`${first} ${second}`, phrases, 1) : [];
  const verbs = phrases.filter((name) => name.startsWith(`${first} `));
  if (verbs.length > 0) {
    const nearVerbs = nearest(
      second ?? "",
      verbs.map((name) => name.slice(first.length + 1)),
      1,
    );
    return nearVerbs.length > 0 ? nearVerbs.map((verb) => `${first} ${verb}`) : verbs;
  }
  const words = names.filter((name) => /^\w\S*$/.test(name) && maySlip(first, name));
  return nearPhrases.length > 0 ? nearPhrases : nearest(first, words, 2);
}

const letters = (text: string): string => [...text].sort().join("");

/** Two edits make any short word of another: "keep" is no slip for "help", though "hlep" is. */
const maySlip = (typed: string, name: string): boolean =>
  typed.length > 4 ||
  name.includes(typed) ||
  distance(typed, name) < 2 ||
  letters(typed) === letters(name);

/** `template shwo`: a known noun, and nearly one of its verbs. */
export function isMistypedVerb(commands: readonly Command[], tokens: readonly Token[]): boolean {
  const [first, second = ""] = leadingWords(tokens);
  const phrases = commands.flatMap(spellingsOf).filter((name) => name.startsWith(`${first} `));
  return (
    nearest(
      second,
      phrases.map((name) => name.split(" ")[1] ?? ""),
      1,
    ).length > 0
  );
}

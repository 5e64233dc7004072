import { nearest } from "../../text/suggest.ts";
import type { Command } from "../declare/command.ts";
import type { Token } from "./tokenize.ts";

/** ASM's web pages call a deployment a service. */
const SYNONYMS = new Map([
  ["service", "deployment"],
  ["services", "deployments"],
]);

export function spellingsOf({ name, aliases = [] }: Command): string[] {
  return [name, ...aliases];
}

/** The first one or two words, as command names are written. */
export function leadingWords(tokens: readonly Token[]): string[] {
  const [first, second] = tokens.map(({ text }) => text.toLowerCase());
  return [SYNONYMS.get(first ?? "") ?? first, second].filter((word) => word !== undefined);
}

/** The command that the tokens start with, the longer name first, and the tokens after it. */
export function findCommand(
  commands: readonly Command[],
  tokens: readonly Token[],
): { command: Command; rest: Token[] } | undefined {
  const words = tokens.length === 0 ? ["help"] : leadingWords(tokens);
  for (let length = words.length; length > 0; length--) {
    const name = words.slice(0, length).join(" ");
    const command = commands.find((each) => spellingsOf(each).includes(name));
    if (command) return { command, rest: tokens.slice(length) };
  }
  return undefined;
}

/** The names that the tokens may have been meant as. After a known noun, all its verbs. */
export function suggestCommands(commands: readonly Command[], tokens: readonly Token[]): string[] {
  const [first = "", second] = leadingWords(tokens);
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
  const words = names.filter((name) => !name.includes(" "));
  return nearPhrases.length > 0 ? nearPhrases : nearest(first, words, 2);
}

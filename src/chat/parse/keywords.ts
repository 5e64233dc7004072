import type { Command } from "../declare/command.ts";
import { spellingsOf } from "./find-command.ts";
import { keyOf, word } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { CHANGES, NOUNS, READS } from "./vocabulary.ts";

export interface Named {
  command: Command;
  /** The words that are left once its name is taken out. */
  others: Token[];
}

const stem = (text: string): string => text.replace(/(?<=...)(ies|y|s)$/, "");

/** Whether the token says this word of a declaration: as a synonym, or in the other number. */
export function says(token: Token | undefined, declared: string): boolean {
  const key = keyOf(token);
  const meant = NOUNS.get(key) ?? READS.get(key) ?? CHANGES.get(key) ?? key;
  return stem(meant) === stem(declared) || key === declared;
}

/** The commands whose names are among the words, in any order. A longer name comes first. */
export function namedIn(
  commands: readonly Command[],
  words: readonly Token[],
  isSaid = says,
): Named[] {
  const all = commands.flatMap((command) =>
    spellingsOf(command).flatMap((spelling) => {
      const places = spelling
        .split(" ")
        .map((part) => words.findIndex((each) => isSaid(each, part)));
      const isThere = !places.includes(-1) && new Set(places).size === places.length;
      return isThere ? [{ command, others: words.filter((_, at) => !places.includes(at)) }] : [];
    }),
  );
  return all.sort((a, b) => a.others.length - b.others.length);
}

/** Without the marks of a sentence, and with `deployment/web1` and `tear down` as they are meant. */
export function plainWords(commands: readonly Command[], words: readonly Token[]): Token[] {
  const isNoun = (text: string): boolean =>
    commands.some(({ list }) => list && says(word(text), list.noun.singular));
  return words.flatMap((token, at) => {
    if (token.isQuoted) return [token];
    if (keyOf(token) === "tear") return [word("teardown")];
    if (keyOf(token) === "down" && words.slice(0, at).some((each) => keyOf(each) === "tear"))
      return [];
    const text = token.text.replace(/('s)?[?!.,]*$/, "");
    const [, noun = "", name = ""] = /^(\w+)\/(.+)$/.exec(text) ?? [];
    if (isNoun(noun)) return [word(noun), word(name)];
    if (text === token.text) return [token];
    return text === "" ? [] : [word(text)];
  });
}

/** Drops such words from both ends. In the middle they may be part of a name. */
export function trimmed(words: readonly Token[], ...sets: ReadonlySet<string>[]): Token[] {
  const stays = (token: Token): boolean => !sets.some((set) => set.has(keyOf(token)));
  return words.slice(Math.max(0, words.findIndex(stays)), words.findLastIndex(stays) + 1);
}

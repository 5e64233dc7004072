import type { Command } from "../declare/command.ts";
import { findCommand, leadingWords, suggestCommands } from "./find-command.ts";
import { type Line, word } from "./line.ts";
import type { Token } from "./tokenize.ts";

/** The line with its first words spelled as a command's name. */
export function respellings(allowed: readonly Command[], tokens: readonly Token[]): Line[] {
  const names = suggestCommands(allowed, tokens);
  // More than two are a noun's verbs, all of them, and no guess.
  return (names.length > 2 ? [] : names).flatMap((name) => {
    const parts = name.split(" ").map(word);
    const line = findCommand(allowed, [...parts, ...tokens.slice(parts.length)]);
    if (!line || leadingWords(tokens)[0] !== `un${name}`) return line ?? [];
    // `unack` is spelled nearly as its opposite is.
    return "undo" in line.command.args ? { ...line, rest: [...line.rest, word("--undo")] } : [];
  });
}

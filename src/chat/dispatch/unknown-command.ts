import { clip } from "../../text/words.ts";
import type { Command } from "../declare/command.ts";
import { leadingWords, suggestCommands } from "../parse/find-command.ts";
import type { Token } from "../parse/tokenize.ts";

/** Suggests only what is `allowed`. `nor` goes on to say what else the word is not. */
export function noSuchCommand(
  commands: readonly Command[],
  allowed: readonly Command[],
  tokens: readonly Token[],
  nor = "",
): string {
  const suggestions = suggestCommands(allowed, tokens).map((name) => `\`/asm ${name}\``);
  const words = leadingWords(tokens);
  const isNoun = commands.some(({ name }) => name.startsWith(`${words[0]} `));
  const typed = clip(
    words
      .slice(0, isNoun ? 2 : 1)
      .join(" ")
      .replace(/=.*/, "=…"),
    60,
  );
  const hint =
    suggestions.length > 0
      ? `Did you mean ${suggestions.join(" or ")}?`
      : "`/asm help` lists what you can run.";
  return `There is no command "${typed}"${nor}. ${hint}`;
}

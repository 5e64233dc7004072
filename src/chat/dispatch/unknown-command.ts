import type { Needs } from "../../operations/services.ts";
import { Refusal } from "../../text/refusal.ts";
import { clip } from "../../text/words.ts";
import type { Command } from "../declare/command.ts";
import { leadingWords, suggestCommands } from "../parse/find-command.ts";
import type { Token } from "../parse/tokenize.ts";
import { mayRun } from "./authorize.ts";

/** Suggests only what the user may run. */
export async function unknownCommand(
  { access }: Needs<"access">,
  commands: readonly Command[],
  user: string,
  tokens: readonly Token[],
): Promise<Refusal> {
  const { roles } = await access.rolesOf(user);
  const allowed = commands.filter((command) => mayRun(roles, command));
  const suggestions = suggestCommands(allowed, tokens).map((name) => `\`/asm ${name}\``);
  const words = leadingWords(tokens);
  const isNoun = commands.some(({ name }) => name.startsWith(`${words[0]} `));
  const typed = clip(words.slice(0, isNoun ? 2 : 1).join(" "), 60);
  const hint =
    suggestions.length > 0
      ? `Did you mean ${suggestions.join(" or ")}?`
      : "`/asm help` lists what you can run.";
  return new Refusal("usage", `There is no command "${typed}". ${hint}`);
}

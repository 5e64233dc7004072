import type { Command } from "../declare/command.ts";
import { changesMeant } from "./changes-meant.ts";
import { findCommand } from "./find-command.ts";
import { namedIn, plainWords, says, trimmed } from "./keywords.ts";
import { joined, keyOf, splitAtFlags, word } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { FILLERS, wordSet } from "./vocabulary.ts";

const ASKS = wordSet("help man explain");
const HOW = /^how (to|(do|can|should|would) (i|we|you|one))\b|^what does .* do$/;
/** A deployment's own card answers this. */
const REACHING = /\b(reach|connect|access|ssh)\b/;

/** Whether the line asks for help, other than by starting with `help`. */
export function asksHelp(commands: readonly Command[], tokens: readonly Token[]): boolean {
  const [words, flags] = splitAtFlags(tokens);
  // After another flag, `-h` may be part of a reason.
  if (/^-(h|help)$|^--h$/.test(keyOf(flags[0])) || flags.some((each) => keyOf(each) === "--help"))
    return true;
  if (usageOf(commands, words)) return true;
  const found = findCommand(commands, words);
  // Anywhere else after a command, the word may be part of a name: `teardown help desk`.
  if (found) return found.rest.length === 1 && /^(help|-?\?+)$/.test(keyOf(found.rest[0]));
  const bare = findCommand(commands, plainWords(commands, words));
  if (bare?.command.changes && bare.rest.length === 0 && joined(words).endsWith("?")) return true;
  const said = words.map(keyOf).join(" ");
  if (/^who (can|may) /.test(said))
    return changesMeant(commands, plainWords(commands, words)).length > 0;
  return words.some((each) => ASKS.has(keyOf(each))) || (HOW.test(said) && !REACHING.test(said));
}

/** The command of `usage deploy`. With a noun, as in `usage of servers`, the report is meant. */
function usageOf(
  commands: readonly Command[],
  [first, ...rest]: readonly Token[],
): Command | undefined {
  const found = keyOf(first) === "usage" && findCommand(commands, trimmed(rest, FILLERS));
  if (!found || found.rest.length > 0 || found.command.list || found.command.name === "help")
    return undefined;
  return found.command.changes || !found.isSynonym ? found.command : undefined;
}

/** The command or noun that help is wanted with. Nothing stands for all of them. */
export function helpTopic(commands: readonly Command[], tokens: readonly Token[]): Token[] {
  const others = commands.filter(({ name }) => name !== "help");
  const typed = plainWords(
    commands,
    tokens.filter((each) => !/^-/.test(each.text) && !ASKS.has(keyOf(each))),
  );
  const words = trimmed(typed, FILLERS);
  const command =
    usageOf(commands, tokens) ??
    findCommand(others, words)?.command ??
    changesMeant(others, words)[0]?.command ??
    namedIn(
      others.filter(({ list }) => !list),
      words,
    )[0]?.command;
  if (command) return command.name.split(" ").map(word);
  const nouns = others.flatMap(({ list }) => list?.noun.singular ?? []);
  const noun = nouns.find((each) => words.some((token) => says(token, each)));
  return noun ? [word(noun)] : words;
}

import type { Command } from "../declare/command.ts";
import { namedIn, says, trimmed } from "./keywords.ts";
import { joined, keyOf, type Line, positionalOf, word } from "./line.ts";
import { withoutNoun } from "./plain-speech.ts";
import type { Token } from "./tokenize.ts";
import { CHANGES, FILLERS, NOUNS, UNDOING, VAGUE_VERBS, wordSet } from "./vocabulary.ts";

const MODALS = wordSet(
  "should shall will may must lets let go ahead and someone kindly if maybe up",
);

const isRenaming = ({ name }: Command): boolean => / (edit|copy)$/.test(name);

/** An export changes nothing, but it posts a file for all to see, so it is never guessed at. */
export const acts = ({ changes, name }: Command): boolean => !!changes || name.endsWith(" export");

/** The changes that words in any order may ask for, likeliest first. They are offered, never run. */
export function changesMeant(commands: readonly Command[], said: readonly Token[]): Line[] {
  const nouns = commands.flatMap(({ list }) => list?.noun.singular ?? []);
  const noun = nouns.find((each) => said.some((token) => says(token, each)));
  const isOfFirmware =
    /^(update|upgrade|patch|flash)$/.test(keyOf(said[0])) &&
    [undefined, "device"].includes(noun) &&
    !said.some((each) => says(each, "firmware"));
  const words = isOfFirmware ? [word("firmware"), ...said] : said;
  const isSaid = (token: Token | undefined, part: string): boolean => {
    const key = keyOf(token);
    if (nouns.includes(part)) return says(token, part);
    return (CHANGES.get(key) ?? key) === part || !!VAGUE_VERBS[part]?.has(key);
  };
  // `delete network X` is no teardown, though `delete X` may be one.
  const fits = (command: Command): boolean => {
    const { placeholder = "", help = "" } = positionalOf(command) ?? {};
    const about = `${command.name} ${command.summary} ${placeholder} ${help}`.toLowerCase();
    if (words.some((each) => says(each, "firmware"))) return about.includes("firmware");
    return !noun || about.includes(noun) || (command.name === "deploy" && noun === "deployment");
  };
  const undoing = words.find((each) => UNDOING.has(keyOf(each)));
  const undone = words.filter((each) => each !== undoing);
  const opposites = [
    ...namedIn(
      commands.filter(({ name }) => name.startsWith("un")),
      undone,
      (token, part) => isSaid(token, part.slice(2)),
    ),
    ...namedIn(
      commands.filter(({ args }) => "undo" in args),
      [...undone, word("--undo")],
      isSaid,
    ),
  ];
  // Whoever says `stop the teardown` must not be offered one.
  const isTakenBack = (command: Command): boolean =>
    isSaid(words[0], "cancel") && command.name !== "cancel";
  const possible = commands.filter((each) => acts(each) && fits(each) && !isTakenBack(each));
  const named = undoing && opposites.length > 0 ? opposites : namedIn(possible, words, isSaid);
  const best = named.filter(({ others }) => others.length === named[0]?.others.length);
  return [...new Map(best.map((each) => [each.command, each])).values()].map(
    ({ command, others }) => {
      const start = others.findIndex(
        (each) =>
          (keyOf(each) === "to" && isRenaming(command)) ||
          (!FILLERS.has(keyOf(each)) && !MODALS.has(keyOf(each))),
      );
      const rest = withoutNoun(command, start === -1 ? [] : others.slice(start));
      const isNoun = (token: Token): boolean => (NOUNS.get(keyOf(token)) ?? keyOf(token)) === noun;
      return {
        command,
        rest: trimmed(
          rest
            .filter((each) => !isNoun(each))
            .map((each) => (keyOf(each) === "to" && isRenaming(command) ? word("--name") : each)),
          wordSet("please now"),
        ),
      };
    },
  );
}

/** In `rename pool Old New`, only the present name tells where the new one starts. */
export function withNewName({ command, rest }: Line, present: string): Line {
  const at = rest.findIndex(
    (_, end) => joined(rest.slice(0, end)).toLowerCase() === present.toLowerCase(),
  );
  if (at < 1 || rest.some(({ text }) => text === "--name")) return { command, rest };
  return { command, rest: rest.toSpliced(at, 0, word("--name")) };
}

import { type Argument, isRequired } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import { dashedFlags, type Flags } from "./dashed-flags.ts";
import { guessedFlags } from "./guessed-flags.ts";
import { trimmed } from "./keywords.ts";
import { isPerson, joined, keyOf, positionalOf } from "./line.ts";
import { mayBeReason, withoutNoun } from "./plain-speech.ts";
import type { Token } from "./tokenize.ts";
import { FILLERS, wordSet } from "./vocabulary.ts";

const POLITE = wordSet("please now thanks the");

/** Sorts words into a name and flags, guessing where `parseArguments` refuses to. */
export function regroup(
  command: Command,
  tokens: readonly Token[],
  known?: Token,
): { name: Token[]; flags: Flags } {
  const { loose, flags } = dashedFlags(command, tokens);
  const target = positionalOf(command);
  const takesPerson = !!target?.placeholder.includes("@");
  const people = takesPerson ? loose.filter(isPerson) : [];
  const words = trimmed(
    withoutNoun(command, loose).filter(
      (each) => !people.includes(each) && !(takesPerson && /^(to|over)$/.test(keyOf(each))),
    ),
    POLITE,
  );
  const [before, after] = known ? around(words, known) : [[], words];
  const spoken = guessedFlags(command, after, flags, !known && !!target);
  const name = known ? [known] : spoken.name;
  const [, last = []] = flags.findLast(([flag]) => command.args[flag]?.form === "phrase") ?? [];
  // `--at tomorrow 9am web1`
  if (target && isRequired(target) && name.length === 0 && last.length > 1)
    name.push(...last.splice(-1));
  name.push(...people);
  const strays = takesPerson
    ? []
    : homeFor(command, before, spoken.left, [...spoken.flags, ...flags]);
  // An exception to the rules is asked for in so many letters, or not at all.
  const isAsked = ([flag]: Flags[number]): boolean =>
    flag !== "override" || tokens.some((each) => each.isFlag && keyOf(each) === "--override");
  const all = [...spoken.flags, ...strays, ...flags].filter(isAsked);
  const isLast = ([flag]: Flags[number], at: number): boolean =>
    command.args[flag]?.form === "repeated" || all.findLastIndex(([each]) => each === flag) === at;
  // Where a command takes a password, a second word could be one.
  return { name: "password" in command.args ? name.slice(0, 1) : name, flags: all.filter(isLast) };
}

/** The name is either spelled right among other words, or is all the words, spelled wrong. */
function around(words: readonly Token[], known: Token): [before: Token[], after: Token[]] {
  const wanted = known.text.toLowerCase();
  for (const start of words.keys())
    for (let end = start + 1; end <= words.length; end++)
      if (joined(words.slice(start, end)).toLowerCase() === wanted)
        return [words.slice(0, start), words.slice(end)];
  return [[], []];
}

/** Words that are left over: a value that is wanted, as in `deploy web2 from Esxi`, or a reason. */
function homeFor(command: Command, before: Token[], after: Token[], given: Flags): Flags {
  const [only, ...others] = trimmed([...before, ...after], FILLERS);
  if (!only) return [];
  // In `migrate web1 to RCK0005` it is a destination, where the flag takes the server to leave.
  const isGoal = keyOf(after[0]) === "to";
  const takes = ([name, flag]: [string, Argument]): boolean =>
    flag.form !== "positional" &&
    !flag.isProse &&
    ((isRequired(flag) && !isGoal) || (name === "name" && /^[^=]*\d$/.test(only.text))) &&
    !given.some(([its]) => its === name) &&
    flag.schema.safeParse(only.text).success;
  const [wanted] = Object.entries(command.args).find(takes) ?? [];
  if (wanted && others.length === 0) return [[wanted, [only]]];
  return mayBeReason(command, after) ? [["reason", after]] : [];
}

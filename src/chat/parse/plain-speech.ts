import { isGlob } from "../../text/glob.ts";
import { isRequired } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import { bareValue, leadingLength } from "./bare-values.ts";
import { isQuestionOrNegation } from "./hesitation.ts";
import { flagName, isDashed, keyOf, type Line, positionalOf, splitAtFlags, word } from "./line.ts";
import { liftAppliance, liftLeadingAppliance, spokenFlag } from "./spoken-flags.ts";
import type { Token } from "./tokenize.ts";
import { NOUNS, TIME_WORDS, wordSet } from "./vocabulary.ts";

/** Flags that are also the small words of any reason: "waiting for parts". */
const PREPOSITIONS = wordSet("for by at on from as to since");
const COURTESIES = wordSet("please thanks");
/** After these comes another target or an afterthought, and not a reason. */
const AFTERTHOUGHTS = wordSet("and or but also then plus too wait cancel undo stop actually");
/** Too little for a reason: a tag that asks for a yes, or where something is to go. */
const NO_REASON = /^(right|ok|okay|correct|yes|yeah|eh|to \S+)$/;

/**
 * `silence server rack-12 for 2 hours new fans`, with its flags written out. It is unclear where a
 * word could be more than part of a reason, since the change would go ahead without it.
 */
export function withFlags(line: Line, appliances: readonly string[]): Line | "unclear" {
  const { command } = line;
  // A name that is being made up has no end that could be checked: `network add Rack 7`.
  if (isCoined(command)) return line;
  const [all, typed] = splitAtFlags(line.rest);
  const target = positionalOf(command);
  const lift = target ? liftAppliance : liftLeadingAppliance;
  const [words, on] = lift(withoutNoun(command, all), appliances);
  const given = new Set(typed.filter(isDashed).map(flagName));
  const { name, values, reason } = sortOut(command, words, given);
  const lacksStart = target ? name.length === 0 : values.length === 0;
  // Of `extend 2d`, it is the name that is missing.
  if (command.changes && lacksStart)
    return target && isRequired(target) && values.length > 0 && reason.length === 0
      ? { command, rest: [...values, ...on, ...typed] }
      : line;
  // In `freeze archive 2h`, the word was meant to narrow it.
  if (command.changes && !target && reason[0] === words[0]) return "unclear";
  if (values.length > 0 && isStrayPattern(name)) return "unclear";
  if (reason.length > 0 && (given.has("reason") || !isReason(command, reason))) return "unclear";
  const why = reason.length > 0 ? [word("--reason"), ...reason] : [];
  return { command, rest: [...name, ...values, ...why, ...on, ...typed] };
}

/** The name ends at the first bare value after it, or at "because". */
function sortOut(
  command: Command,
  words: readonly Token[],
  typed: ReadonlySet<string>,
): Record<"name" | "values" | "reason", Token[]> {
  const given = new Set(typed);
  const hasName = positionalOf(command) !== undefined;
  const name: Token[] = [];
  const values: Token[] = [];
  const reason: Token[] = [];
  let isNamed = !hasName;
  for (let at = 0, token = words[0]; token; token = words[at]) {
    const value =
      hasName && reason.length > 0 ? undefined : bareValue(command, words.slice(at), given);
    const isBecause = keyOf(token) === "because" && reason.length === 0;
    if (value) given.add(value.name);
    if (value || isBecause) isNamed ||= name.length > 0;
    if (value) values.push(...value.tokens);
    else if (!isNamed) name.push(token);
    else if (!isBecause && !COURTESIES.has(keyOf(token))) reason.push(token);
    at += value?.length ?? 1;
  }
  return { name, values, reason };
}

/** Whether it takes a new name or a setting, as against the name of something that exists. */
export function isCoined(command: Command): boolean {
  return /\b(add|create|import)$|^settings /.test(command.name);
}

/** A pattern is taken whatever it matches, so a stray word in one would go unnoticed. */
export function isStrayPattern(words: readonly Token[]): boolean {
  return words.length > 1 && words.some(({ text }) => isGlob(text));
}

/** Whether the command takes a reason, and the words start as one does. */
export function mayBeReason(command: Command, words: readonly Token[]): boolean {
  const first = keyOf(words[0]);
  const isAnother =
    AFTERTHOUGHTS.has(first) ||
    NO_REASON.test(words.map(keyOf).join(" ")) ||
    /[\d*=]|\w-\w/.test(first) ||
    isQuestionOrNegation(words.slice(0, 1));
  return Object.hasOwn(command.args, "reason") && words.length > 0 && !isAnother;
}

/** Whether they can be nothing else. */
function isReason(command: Command, words: readonly Token[]): boolean {
  const saysMore = (token: Token, at: number): boolean => {
    const flag = spokenFlag(command, words.slice(at));
    if (flag && flag.name !== "reason" && !PREPOSITIONS.has(keyOf(token))) return true;
    return TIME_WORDS.test(keyOf(token)) || leadingLength(words.slice(at)) !== undefined;
  };
  // `on lba` names an appliance, though none has that name.
  const isPlace = keyOf(words.at(-2)) === "on";
  return (
    mayBeReason(command, words) && !isPlace && !isQuestionOrNegation(words) && !words.some(saysMore)
  );
}

/** `deployment web1` and `deployment/web1`, where the argument's own words name that noun. */
export function withoutNoun(command: Command, words: readonly Token[]): Token[] {
  const [first, ...others] = words;
  const [said = "", ...after] = first?.isQuoted ? [] : (first?.text.split("/") ?? []);
  const noun = NOUNS.get(said.toLowerCase()) ?? said.toLowerCase();
  const { placeholder = "", help = "" } = positionalOf(command) ?? {};
  const isNoun =
    noun === placeholder.toLowerCase() ||
    (/^(device|deployment|chassis|incident)$/.test(noun) && help.includes(noun));
  const name = [...(after.length > 0 ? [word(after.join("/"))] : []), ...others];
  return isNoun && name.length > 0 ? name : [...words];
}

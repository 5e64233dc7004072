import type { Command } from "../declare/command.ts";
import { flagName, isDashed, keyOf, splitAtFlags } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { READ_VERBS, wordSet } from "./vocabulary.ts";

const NEGATIONS = wordSet(
  "no not never nope nah neither nor none nothing cannot without except nevermind nvm kidding jk",
  "dont doesnt didnt cant couldnt wont wouldnt shouldnt mustnt isnt arent wasnt havent hasnt",
);
const DOUBTS = wordSet("what whats why how when who which where whether if unless maybe perhaps");
/** These ask only at the start: "is it done" does, and "the fan is dead" does not. */
const OPENERS = wordSet("is are was were can could should shall would will may do does did has");
/** After an opener, these make a question anywhere: "2h, shall I". */
const SUBJECTS = wordSet("i we you it");
const MARKS = /[?¿？❓❔🤔]|:(grey_)?question:|:thinking_face:/u;

/** What is in quotes, or is a flag's value, is text and says neither. */
export function isNegation(tokens: readonly Token[]): boolean {
  return splitAtFlags(tokens)[0].some((token) => NEGATIONS.has(keyOf(token)));
}

export function isQuestionOrNegation(tokens: readonly Token[]): boolean {
  const [words] = splitAtFlags(tokens);
  const asks = (token: Token, at: number): boolean =>
    DOUBTS.has(keyOf(token)) ||
    hasMark(token) ||
    (OPENERS.has(keyOf(token)) && (at === 0 || SUBJECTS.has(keyOf(words[at + 1]))));
  return isNegation(words) || words.some(asks);
}

/** Where words such as "no longer needed" start, whose no is most likely a reason. Else -1. */
export function disuseAt(words: readonly Token[]): number {
  const disuse =
    /^((its?|it is|we|i) )?(no longer|no one|not|dont|do not) (need(s|ed)?|use[sd]?|in use|required|wanted)( it)?( any ?more)?$/;
  const keys = words.map(keyOf);
  return keys.findIndex((_, at) => at > 0 && disuse.test(keys.slice(at).join(" ")));
}

/** "When does the freeze end?" wishes for no change, though "what if I end it?" may. */
export function onlyAsks(words: readonly Token[]): boolean {
  const asksAFact = /^(whats?|which|whos?|whose|when|where|why|how)\b(?!.*\b(if|not|about)\b)/;
  return READ_VERBS.has(keyOf(words[0])) || asksAFact.test(words.map(keyOf).join(" "));
}

const hasMark = ({ isQuoted, source }: Token): boolean =>
  (isQuoted ? /["']\?/ : MARKS).test(source);

/** Whether anything in the line, a flag's value too, may ask or say no. */
export const mayHesitate = (tokens: readonly Token[]): boolean =>
  tokens.some(hasMark) || isQuestionOrNegation(tokens.filter((each) => !isDashed(each)));

/**
 * The words among the flags that ask or say no, as in `--name web2?` and `--name web2 or not`.
 * Prose may do both, and a password or a parameter may hold anything.
 */
export function doubtsInFlags({ args }: Command, flags: readonly Token[]): Token[] {
  let name = "";
  return flags.filter((token) => {
    if (token.isFlag) name = flagName(token);
    if (args[name]?.isProse || /^(set|password)$/.test(name)) return false;
    return hasMark(token) || (name === "name" && NEGATIONS.has(keyOf(token)));
  });
}

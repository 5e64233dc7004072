import { keyOf, splitAtFlags } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { wordSet } from "./vocabulary.ts";

const NEGATIONS = wordSet(
  "no not never nope nah neither nor none nothing cannot without except nevermind nvm",
  "dont doesnt didnt cant couldnt wont wouldnt shouldnt mustnt isnt arent wasnt havent hasnt",
);
const DOUBTS = wordSet("what whats why how when who which where whether if unless maybe perhaps");
/** These ask only at the start: "is it done" does, and "the fan is dead" does not. */
const OPENERS = wordSet("is are was were can could should shall would will may do does did has");

/** What is in quotes, or is a flag's value, is text and says neither. */
export function isNegation(tokens: readonly Token[]): boolean {
  return splitAtFlags(tokens)[0].some((token) => NEGATIONS.has(keyOf(token)));
}

export function isQuestionOrNegation(tokens: readonly Token[]): boolean {
  const [words] = splitAtFlags(tokens);
  const asks = (token: Token): boolean =>
    DOUBTS.has(keyOf(token)) || (token.isQuoted ? /["']\?/ : /[?¿？]/).test(token.source);
  return isNegation(words) || OPENERS.has(keyOf(words[0])) || words.some(asks);
}

import { lengthProblem } from "../../text/duration.ts";
import { type Argument, isRequired } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import { keyOf, word } from "./line.ts";
import type { Token } from "./tokenize.ts";

/** A flag that some words stand for. */
export interface Lifted {
  name: string;
  tokens: Token[];
  /** How many words it took. */
  length: number;
}

const LEAD_IN = /^(?:(?:for|by|since) )?(?:(?:the )?(?:next|last|past) |another )?/;
/** Taken as a length too, so that the refusal says why it is none. */
const MONTHS_OR_YEARS = /^\d+ ?(mos?|months?|y|years?)$/;
const NUMBERS = new Map([
  ...Object.entries({ "+": "", a: "1", an: "1" }),
  ..."one two three four five six seven eight nine ten eleven twelve"
    .split(" ")
    .map((each, at) => [each, `${at + 1}`] as const),
]);
const LONGEST = 7;

const accepts = ({ schema }: Argument, text: string): boolean => schema.safeParse(text).success;

export const takesLength = (flag: Argument): boolean => accepts(flag, "2h") && !accepts(flag, "x");

/**
 * The flag whose value the words start with, where its type leaves no doubt: a length of time, or
 * a number or a fixed choice that the command cannot do without. Only one flag may take it.
 */
export function bareValue(
  { args }: Command,
  words: readonly Token[],
  given: ReadonlySet<string>,
): Lifted | undefined {
  const open = Object.entries(args).filter(
    ([name, { form }]) => (form === "option" || form === "phrase") && !given.has(name),
  );
  const { text, length } = leadingLength(words) ?? { text: keyOf(words[0]), length: 0 };
  const takes = (flag: Argument): boolean =>
    length > 0 ? takesLength(flag) : isRequired(flag) && accepts(flag, text) && !accepts(flag, "x");
  const [only, ...others] = open.filter(([, flag]) => takes(flag));
  if (!only || others.length > 0) return undefined;
  return { name: only[0], tokens: [word(`--${only[0]}`), word(text)], length: length || 1 };
}

/** `2h`, `for 2 hours`, `by another day`: the longest reading. */
export function leadingLength(
  words: readonly Token[],
): { text: string; length: number } | undefined {
  for (let length = Math.min(words.length, LONGEST); length > 0; length--) {
    const some = words.slice(0, length);
    if (some.some(({ isQuoted }) => isQuoted)) continue;
    // A capital M must stay one: it could count months.
    const said = some.map((each) => (/\dM/.test(each.text) ? each.text : keyOf(each))).join(" ");
    const text = said
      .replace(/(?<=^|for |by |since )(another|(the )?(next|last|past)) (?=hour$|day$|week$)/, "1 ")
      .replace(LEAD_IN, "")
      .replace(/^half an hour$/, "30m")
      .replace(/^\+|^[a-z]+(?= )/, (each) => NUMBERS.get(each) ?? each)
      .replace(/ more\b/, "")
      .replace(/(?<=\d) (?=\D)|(?<=\D) (?=\d)/g, "");
    if (!lengthProblem(text.toLowerCase()) || MONTHS_OR_YEARS.test(text)) return { text, length };
  }
  return undefined;
}

import { isSameKeyword } from "../../text/matching.ts";
import { humanize } from "../../text/words.ts";
import { FILLERS, MOST_WORDS, READ_VERBS, wordSet } from "../parse/vocabulary.ts";
import type { Filter, Test } from "./filters.ts";
import { valuesMeant } from "./value-words.ts";

/** One thing that a list asks of its items. */
export interface Criterion<T> {
  test(item: T): boolean;
  /** As the answer says it: `health red or yellow`. */
  label: string;
}

export type Filters<T> = Readonly<Record<string, Filter<T>>>;

/** A filter, and which of its values some words stand for. A toggle has its own name as its value. */
interface Term {
  name: string;
  values: string[];
  phrase: string;
  isNegated: boolean;
}

const JOINERS = wordSet("and or in only have has having ones by owned using");
const NEGATIONS = wordSet("not non no without except arent isnt didnt havent");
const LONGEST_VALUE = 5;

export function criterion<T>(name: string, test: Test<T>, isNegated = false): Criterion<T> {
  const values = test.words?.map((each) => (each === "na" ? "not rated" : humanize(each)));
  const label = values
    ? [name, isNegated && "not", values.join(" or ")]
    : [isNegated && "not", name.replaceAll("-", " ")];
  return { test: (item) => test(item) !== isNegated, label: label.filter(Boolean).join(" ") };
}

/**
 * Reads the words of `devices red or yellow rack`: each is a filter's value, a filler, or else part
 * of a name. A filter without fixed values knows those that `items` have.
 */
export function readTerms<T>(
  filters: Filters<T>,
  text: string,
  items: readonly T[] = [],
): { criteria: Criterion<T>[]; name: string } {
  const known = valuesOf(filters, items);
  const words = text.match(/“[^”]*”|[^\s,=]+/g) ?? [];
  if (words.length > MOST_WORDS) return { criteria: [], name: unquoted(text) };
  const terms: Term[] = [];
  const name: string[] = [];
  for (let at = 0; at < words.length; ) {
    const ahead = words.slice(at);
    const word = ahead[0] ?? "";
    const key = word.toLowerCase().replace(/'|[?!.]+$/g, "");
    const plain = termAt(known, ahead);
    const opposite = !plain && NEGATIONS.has(key) ? termAt(known, ahead.slice(1)) : undefined;
    const found = plain ?? opposite;
    if (found) terms.push({ ...found, isNegated: !plain });
    else if (![FILLERS, READ_VERBS, JOINERS, known].some((set) => set.has(key))) name.push(word);
    at += (found?.length ?? 1) + (opposite ? 1 : 0);
  }
  return { criteria: criteriaOf(filters, terms), name: unquoted(name.join(" ")) };
}

export function knows<T>(filters: Filters<T>, text: string): "all" | "some" | undefined {
  const { criteria, name } = readTerms(filters, text);
  if (criteria.length === 0) return undefined;
  return name ? "some" : "all";
}

export const unquoted = (text: string): string => text.replace(/[“”]/g, "");

/** By filter, in the order in which they get a word: those with fixed values first. */
function valuesOf<T>(filters: Filters<T>, items: readonly T[]): Map<string, readonly string[]> {
  const rank = ({ form, values }: Filter<T>): number => Number(form !== "toggle" && !values);
  const ranked = Object.entries(filters).sort(([, a], [, b]) => rank(a) - rank(b));
  return new Map(
    ranked.map(([name, { form, values, read }]) => {
      if (form === "toggle") return [name, [name]];
      return [
        name,
        values ?? [...new Set(items.map((item) => read?.(item) ?? ""))].filter(Boolean),
      ];
    }),
  );
}

function termAt(
  known: ReadonlyMap<string, readonly string[]>,
  words: readonly string[],
): (Omit<Term, "isNegated"> & { length: number }) | undefined {
  // `state unknown` says which of the filters that have that value is meant.
  const [named] = [...known].filter(([name]) => isSameKeyword(name, words[0] ?? ""));
  const its = named && termAt(new Map([named]), words.slice(1));
  if (its) return { ...its, length: its.length + 1 };
  for (let length = Math.min(words.length, LONGEST_VALUE); length > 0; length--) {
    const phrase = words
      .slice(0, length)
      .join(" ")
      .replace(/[?!.]+$/, "");
    const meanings = [...known].map(([name, all]) => ({
      name,
      values: valuesMeant(phrase, all),
      phrase,
      length,
    }));
    const own = meanings.find(({ values }) => values.some((each) => isSameKeyword(each, phrase)));
    const term = own ?? meanings.find(({ values }) => values.length > 0);
    if (term) return term;
  }
  return undefined;
}

/** Two values of one filter are alternatives. Everything else must hold at once. */
function criteriaOf<T>(filters: Filters<T>, terms: readonly Term[]): Criterion<T>[] {
  return Object.entries(filters).flatMap(([name, { form, schema, values: fixed }]) =>
    [false, true].flatMap((isNegated) => {
      const its = terms.filter((term) => term.name === name && term.isNegated === isNegated);
      const values = [...new Set(its.flatMap((term) => (fixed ? term.phrase : term.values)))];
      const test = values.length > 0 && schema.safeParse(form === "toggle" || values.join()).data;
      return test ? [criterion(name, test, isNegated)] : [];
    }),
  );
}

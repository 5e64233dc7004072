import { clip } from "../../text/words.ts";
import { namesOf } from "./named.ts";
import type { Noun } from "./noun.ts";
import { type Criterion, type Filters, readTerms, unquoted } from "./terms.ts";

export interface Search<T> {
  criteria: Criterion<T>[];
  /** What was looked for in names. */
  name?: string | undefined;
  /** Left out, though their names hold the words: `redis-1` for `devices red`. */
  namesakes: T[];
}

/**
 * What a list's bare words ask for. A filter's fixed value wins over a name that only holds it,
 * unless nothing has that value. In all other cases, names come first, and then the words
 * that the list has `shown` in its other columns, such as a model or an owner.
 */
export function searchFor<T>(
  noun: Noun<T>,
  filters: Filters<T>,
  items: readonly T[],
  text: string,
  shown: (item: T) => string,
): Search<T> {
  const byName = (name: string): Criterion<T> => {
    const wanted = name.toLowerCase();
    const test = (item: T): boolean =>
      namesOf(noun, item).some((each, at) => at > 0 && each?.toLowerCase().includes(wanted));
    // What follows an equals sign was meant as a value, which could be a password.
    return { test, label: `"${clip(name.replace(/=.*/, "=…"), 100)}" in the name` };
  };
  const literal = byName(unquoted(text));
  const named = items.filter(literal.test);
  const asName = { criteria: [literal], name: unquoted(text), namesakes: [] };
  if (named.length > 0 && readTerms(filters, text).criteria.length === 0) return asName;

  const { name, criteria: values } = readTerms(filters, text, items);
  if (values.length === 0 && text.includes("=")) return asName;
  const inRows = name && !text.includes("“") && byRow(name, shown);
  const isInRows = inRows && !items.some(byName(name).test) && items.some(inRows.test);
  const criteria = name ? [...values, isInRows ? inRows : byName(name)] : values;
  const passes = (item: T): boolean => criteria.every(({ test }) => test(item));
  if (named.length > 0 && !items.some(passes)) return asName;
  return { criteria, name: name || undefined, namesakes: named.filter((item) => !passes(item)) };
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[^\s,*()]+/g) ?? [];

function byRow<T>(text: string, shown: (item: T) => string): Criterion<T> {
  const wanted = wordsOf(text);
  const test = (item: T): boolean => {
    const words = wordsOf(shown(item));
    return wanted.length > 0 && wanted.every((each) => words.includes(each));
  };
  const what = /^<@\w+>$/.test(text) ? "that person" : `"${clip(text, 100)}"`;
  return { test, label: `${what} in a column` };
}

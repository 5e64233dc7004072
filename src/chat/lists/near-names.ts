import { nearest } from "../../text/suggest.ts";

const placeIn = (typed: string, name: string): number =>
  ` ${typed} `.toLowerCase().indexOf(` ${name.toLowerCase()} `);

export const isAmong = (typed: string, name: string): boolean => placeIn(typed, name) !== -1;

/** What a name that nothing has may have meant: a name among its words, or else one spelled nearly so. */
export function nearNames(typed: string, names: readonly string[]): { name: string }[] {
  const [first] = names
    .filter((name) => isAmong(typed, name))
    .sort((a, b) => placeIn(typed, a) - placeIn(typed, b) || b.length - a.length);
  return (first ? [first] : nearest(typed, names)).map((name) => ({ name }));
}

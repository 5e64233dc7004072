import type { Element, Group, Letter, LetterSet } from "./parse.ts";

/** A set of places in a name: bit n is the place after n letters. */
type Places = bigint;

/**
 * Whether one of the patterns spans the name. All ways through a pattern are followed at once, so
 * nothing backtracks: as a regular expression, `*a*a*a*a*b` or `+(+(a))b` can run for years.
 */
export function spans(patterns: readonly Element[][], letters: readonly string[]): boolean {
  const end = placeAt(letters.length);
  const fitting = new Map<string, Places>();
  const reached = new Map<Group, Places[]>();

  const onwardFrom = (starts: Places): Places => 2n * end - (starts & -starts);

  const placesBefore = (element: Letter | LetterSet): Places => {
    const isSet = element.type === "set";
    const key = isSet ? `/${element.members.source}/` : element.letter;
    const fits = (letter: string): boolean =>
      isSet ? element.members.test(letter) : letter === key;
    const places =
      fitting.get(key) ??
      letters.reduce((all, letter, index) => (fits(letter) ? all | placeAt(index) : all), 0n);
    fitting.set(key, places);
    return places;
  };

  const afterAll = (elements: readonly Element[], starts: Places): Places => {
    let places = starts;
    for (const element of elements) {
      if (places === 0n) break;
      if (element.type === "star") places = onwardFrom(places);
      else if (element.type === "group") places = afterGroup(element, places);
      else places = (places & placesBefore(element)) << 1n;
    }
    return places;
  };

  const afterGroup = (group: Group, starts: Places): Places => {
    const known = reached.get(group) ?? [];
    reached.set(group, known);
    let all = 0n;
    for (const index of indexesOf(starts)) {
      known[index] ??= endsOf(group, placeAt(index));
      all |= known[index];
    }
    return all;
  };

  const endsOf = (group: Group, start: Places): Places => {
    const { sign, choices } = group;
    const once = choices.reduce((all, choice) => all | afterAll(choice, start), 0n);
    if (sign === "!") return onwardFrom(start) & ~once;
    const again = "*+".includes(sign) ? afterGroup(group, once & ~start) : 0n;
    return once | again | ("*?".includes(sign) ? start : 0n);
  };

  return patterns.some((elements) => (afterAll(elements, 1n) & end) !== 0n);
}

function placeAt(index: number): Places {
  return 1n << BigInt(index);
}

function indexesOf(places: Places): number[] {
  const bits = places.toString(2);
  const indexes: number[] = [];
  for (let at = bits.indexOf("1"); at !== -1; at = bits.indexOf("1", at + 1)) {
    indexes.push(bits.length - 1 - at);
  }
  return indexes;
}

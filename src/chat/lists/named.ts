import { loose, matching } from "../../text/matching.ts";
import { oncePer } from "../../text/once-per.ts";
import type { Gathered } from "./gather.ts";
import type { Found, Noun } from "./noun.ts";

export function namesOf<T>(noun: Noun<T>, item: T): (string | undefined)[] {
  return [noun.id(item), noun.name(item), ...(noun.aliases?.(item) ?? [])];
}

/** Those that have this name, id or alias. */
export function named<T>(noun: Noun<T>, { lists }: Gathered<T>, typed: string): Found<T>[] {
  const alike = lists.flatMap((list) => {
    const places = placesByName(noun)(list).get(loose(typed)) ?? [];
    return [...new Set(places)].flatMap((at) => list[at] ?? []);
  });
  return matching(alike, ({ item }) => namesOf(noun, item), typed);
}

const placesByName = oncePer((noun: Noun<unknown>) =>
  oncePer((list: readonly Found<unknown>[]) => {
    const places = new Map<string, number[]>();
    for (const [at, { item }] of list.entries()) {
      for (const key of namesOf(noun, item).flatMap((name) => (name ? loose(name) : []))) {
        if (!places.get(key)?.push(at)) places.set(key, [at]);
      }
    }
    return places;
  }),
);

export interface Capacity<T> {
  /** The most that the sizes in one group may add up to. */
  size: number;
  sizeOf(item: T): number;
  items?: number;
}

/** Splits items, in order, into as few groups as fit. An oversized item gets its own group. */
export function pack<T>(items: Iterable<T>, capacity: Capacity<T>): T[][] {
  return [...packLazily(items, capacity)];
}

/** Takes no more of the items than the groups asked for need. */
export function* packLazily<T>(items: Iterable<T>, capacity: Capacity<T>): Generator<T[]> {
  let group: T[] = [];
  let used = 0;
  for (const item of items) {
    const size = capacity.sizeOf(item);
    if (group.length > 0 && (used + size > capacity.size || group.length === capacity.items)) {
      yield group;
      group = [];
      used = 0;
    }
    group.push(item);
    used += size;
  }
  if (group.length > 0) yield group;
}

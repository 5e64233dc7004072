export interface Capacity<T> {
  /** The most that the sizes in one group may add up to. */
  size: number;
  sizeOf(item: T): number;
  items?: number;
}

/** Splits items, in order, into as few groups as fit. An oversized item gets its own group. */
export function pack<T>(items: readonly T[], capacity: Capacity<T>): T[][] {
  const groups: T[][] = [];
  let used = 0;
  for (const item of items) {
    const size = capacity.sizeOf(item);
    const last = groups.at(-1);
    if (last && used + size <= capacity.size && last.length !== capacity.items) {
      last.push(item);
      used += size;
    } else {
      groups.push([item]);
      used = size;
    }
  }
  return groups;
}

import { LRUCache } from "lru-cache";

/** Keeps the entries that were used last. Given `max`, it would set room aside for all at once. */
export function recent<V extends {}>(most: number): LRUCache<string, V> {
  return new LRUCache({ maxSize: most, sizeCalculation: () => 1 });
}

import type { Store } from "./store.ts";

/**
 * The store for work that belongs to a duty. A replica that lost the duty while it was reading the
 * appliance holds an old view, and must not write it over its successor's.
 */
export function asLeader(store: Store, duty: string): Store {
  return {
    ...store,
    transaction: (work) =>
      store.transaction(async (tx) => {
        if (await store.lead(duty)) return work(tx);
        throw new Error(`Another replica has taken over ${duty}`);
      }),
  };
}

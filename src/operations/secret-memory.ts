import { z } from "zod";
import type { Fingerprint, SecretMemory } from "../asm/index.ts";
import { FOR_GOOD } from "../store/notes.ts";
import type { Queries, Store } from "../store/store.ts";
import { newId } from "../text/ids.ts";
import { Refusal } from "../text/refusal.ts";
import type { Vault } from "./vault.ts";

const LIST = "sent-secrets";
/** Read after each of the appliance's replies, in place of the whole list. */
const REVISION = "sent-secrets:revision";
const MOST_KEPT = 5000;

/**
 * Shares the fingerprints of sent passwords with other replicas and later runs. They are encrypted,
 * so that the store alone cannot even confirm a guess. Without a key no password is typed, and
 * every replica finds the named ones in its config.
 */
export function secretMemory(store: Store, vault: Vault): SecretMemory | undefined {
  if (!vault.canSeal) return undefined;
  let copy: { revision?: string | undefined; list: readonly Fingerprint[] } = { list: [] };

  const opened = (sealed: string): Fingerprint[] => {
    try {
      return vault.open({ sealed }).split(" ");
    } catch (error) {
      // There is no list yet, or the key has changed.
      if (error instanceof Refusal) return [];
      throw error;
    }
  };

  const read = async ({ notes }: Queries): Promise<readonly Fingerprint[]> => {
    const revision = await notes.get(REVISION, z.string());
    if (revision === copy.revision) return copy.list;
    const stored = await notes.get(LIST, z.object({ sealed: z.string() }));
    copy = { revision, list: opened(stored?.sealed ?? "") };
    return copy.list;
  };

  return {
    recall: () => read(store),
    add: (fingerprints) =>
      store.transaction(async (tx) => {
        const earlier = await read(tx);
        const list = [...new Set([...earlier, ...fingerprints])];
        if (list.length === earlier.length) return;
        await tx.notes.put(LIST, vault.seal(list.slice(-MOST_KEPT).join(" ")), FOR_GOOD);
        await tx.notes.put(REVISION, newId("rev"), FOR_GOOD);
      }),
  };
}

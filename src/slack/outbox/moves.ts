import type { Card } from "../../store/cards.ts";
import { isProgress, outOfThread } from "../../store/outbox.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Queries } from "../../store/store.ts";
import { isPerson } from "./chat.ts";
import type { Courier } from "./courier.ts";

// The ways in which an entry gets another place than the one that it was queued for.

/** Follows a change of `channels` in the config. True if the entry has moved. */
export async function goHome({ store, routes }: Courier, entry: Entry): Promise<boolean> {
  const card = await store.cards.get(entry.card ?? "");
  if (card?.copyOf) return false;
  const at = card?.channel ?? entry.channel;
  const home = await routes.home(entry.card, at);
  if (home === at || home === card?.detourFrom) return false;
  await store.transaction(async (tx) => {
    if (!card) return tx.queue.redirect(entry, home);
    // A request's deployment goes ahead of it, so that the link leads to the new thread.
    for (const key of [card.link?.card, card.key])
      if (key) await moveCard(tx, key, { channel: home, detourFrom: undefined });
  });
  return true;
}

/**
 * Sends an entry that Slack will not take to the next place, `withThread` or alone.
 * False if there is none. What was meant for one person never goes elsewhere.
 */
export async function divert(
  { store, routes }: Courier,
  entry: Entry,
  withThread: boolean,
): Promise<boolean> {
  const card = await store.cards.get(entry.card ?? "");
  if (card ? card.copyOf : isPerson(entry.channel)) return false;
  const channel = await routes.next(entry.card, entry.channel);
  if (channel === undefined) return false;
  const detourFrom = await routes.home(entry.card, entry.channel);
  await store.transaction(async (tx) => {
    const post = await tx.queue.postOf(entry);
    if (card && (!post || (withThread && !post.isLoose))) {
      await moveCard(tx, card.key, { channel, detourFrom });
    } else if (post) await tx.queue.rewrite(entry, { ...post, isLoose: true });
    await tx.queue.redirect(entry, channel);
  });
  return true;
}

/** Puts a reply in the channel itself. False if it is there already. */
export async function leaveThread(tx: Queries, entry: Entry): Promise<boolean> {
  const card = await tx.cards.get(entry.card ?? "");
  const post = await tx.queue.postOf(entry);
  if (entry.kind === "card" && card?.parent) await tx.cards.save(outOfThread(card));
  else if (!card || !post || post.isLoose) return false;
  // Log lines would drown the channel, and the appliance keeps them.
  else if (isProgress(entry)) await tx.queue.remove(entry);
  else await tx.queue.rewrite(entry, { ...post, isLoose: true });
  return true;
}

/** Posts a card that can no longer be edited anew, once there is news. Its thread stays. */
export async function replaceFrozen(tx: Queries, entry: Entry): Promise<void> {
  await tx.queue.remove(entry);
  const card = await tx.cards.get(entry.card ?? "");
  if (!card?.posted || card.copyOf || isProgress(entry)) return;
  const thread = card.parent ? undefined : (card.thread ?? card.posted);
  await tx.outbox.postAnew({ ...card, thread }, { priority: "urgent" });
}

/** The message that is left behind becomes a copy, so it stays true and shows the way. */
async function moveCard(
  tx: Queries,
  key: string,
  to: Pick<Card, "channel" | "detourFrom">,
): Promise<void> {
  const card = await tx.cards.get(key);
  if (!card) return;
  await tx.cards.update(key, to);
  if (card.channel === to.channel) return;
  if (card.parent) await moveCard(tx, card.parent, to);
  for (const entry of await tx.queue.waiting()) {
    if (entry.kind === "call" || (entry.card !== key && entry.lane !== key)) continue;
    await tx.queue.redirect(entry, to.channel);
    if (entry.kind === "card") await tx.cards.update(entry.card ?? "", to);
  }
  const { channel, posted } = card;
  if (!posted) return;
  await tx.outbox.postAnew({ ...card, ...to, thread: undefined });
  await tx.cards.addCopy(key, posted.ts, { channel, posted });
}

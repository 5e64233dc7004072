import { digest } from "../../ids.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Queries, Store } from "../../store/store.ts";
import { classify } from "../failure.ts";
import { type Message, withoutBlocks } from "../message.ts";
import { address, type DrawCard, drawWhole, type Letter } from "./address.ts";
import type { Chat, Posted } from "./chat.ts";

export interface Courier {
  store: Store;
  chat: Chat;
  draw: DrawCard;
  now: () => number;
  /** Called in the transaction that queues a deleted card to be posted anew. */
  onDeleted(tx: Queries, card: string): Promise<void>;
}

export interface Terms {
  /** Slack has refused its blocks, so it goes as text alone. */
  isPlain: boolean;
  /** An earlier attempt may still be on its way, so not finding it proves nothing. */
  mayBeInFlight: boolean;
  /** Called just before each call that counts against Slack's rates. */
  onCall(): void;
}

/** Gets one entry to Slack and removes it. If this throws or gives false, the entry stays. */
export function deliver(courier: Courier, entry: Entry, terms: Terms): Promise<boolean> {
  return entry.kind === "edit" ? edit(courier, entry, terms) : post(courier, entry, terms);
}

async function edit(courier: Courier, entry: Entry, terms: Terms): Promise<boolean> {
  const { store, chat, draw } = courier;
  const card = await store.cards.get(entry.card ?? "");
  const drawn = card && (await drawWhole(store, draw, card));
  const message = drawn && asSent(drawn, terms);
  if (card?.posted && message && digest(message) !== card.posted.shown) {
    const { id, ts } = card.posted;
    // If the reply is lost, Slack may show either version; the next edit must not be skipped.
    await store.transaction((tx) => tx.cards.noteShown(card.key, ts, ""));
    try {
      terms.onCall();
      await chat.edit(id, card.channel, ts, message);
      await store.transaction((tx) => tx.cards.noteShown(card.key, ts, digest(message)));
    } catch (error) {
      if (classify(error)?.kind !== "deleted") throw error;
      await store.transaction((tx) => replaceDeleted(courier, tx, entry, ts));
    }
  }
  await store.queue.remove(entry);
  return true;
}

async function post(courier: Courier, entry: Entry, terms: Terms): Promise<boolean> {
  const { store, chat, draw } = courier;
  const letter = await address(store, draw, entry);
  if (!letter) return store.queue.remove(entry).then(() => true);
  const { place, card } = letter;
  const message = asSent(letter.message, terms);

  const found =
    entry.attemptedAt === null ? undefined : await chat.find(entry.id, place, entry.attemptedAt);
  if (!found && terms.mayBeInFlight) return false;
  const posted = found ?? (await attempt(courier, entry, { place, message }, terms));
  if (!posted) return false;

  const { ts, permalink, isStray } = posted;
  await store.transaction(async (tx) => {
    await tx.queue.remove(entry);
    // A stray that was found may be older than its thread, which was then replaced already.
    if (isStray && Number(ts) > Number(place.threadTs))
      await replaceDeleted(courier, tx, entry, place.threadTs);
    if (!card) return;
    const shown = found ? "" : digest(message);
    await tx.cards.update(card.key, { posted: { id: entry.id, ts, permalink, shown } });
    const { link, linkedFrom } = (await tx.cards.get(card.key)) ?? card;
    for (const key of [found && card.key, link?.card, linkedFrom])
      if (key) await tx.outbox.redraw(key);
  });
  return true;
}

/** The attempt is on record before the post leaves, so a crash leads to a search, not a repeat. */
async function attempt(
  courier: Courier,
  entry: Entry,
  { place, message }: Letter,
  { onCall }: Terms,
): Promise<Posted | undefined> {
  const { store, chat, now } = courier;
  if (!(await store.queue.markAttempt(entry, now()))) return undefined;
  try {
    onCall();
    return await chat.post(entry.id, place, message);
  } catch (error) {
    const kind = classify(error)?.kind;
    if (kind && kind !== "unclear") await store.queue.clearAttempt(entry);
    if (kind === "deleted")
      await store.transaction((tx) => replaceDeleted(courier, tx, entry, place.threadTs));
    throw error;
  }
}

/** An edit and a reply can both find one card deleted. Only the first posts it anew. */
async function replaceDeleted(
  { onDeleted }: Courier,
  tx: Queries,
  entry: Entry,
  ts: string | undefined,
): Promise<void> {
  const card = await tx.cards.get(entry.kind === "edit" ? (entry.card ?? "") : entry.lane);
  if (!card?.posted || card.posted.ts !== ts) return;
  await tx.outbox.postAnew(card, { priority: "urgent" });
  await onDeleted(tx, card.key);
}

function asSent(message: Message, { isPlain }: Terms): Message {
  return isPlain ? withoutBlocks(message) : message;
}

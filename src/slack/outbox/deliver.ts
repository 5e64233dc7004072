import { isProgress } from "../../store/outbox.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Queries } from "../../store/store.ts";
import { MINUTE } from "../../text/duration.ts";
import { digest } from "../../text/ids.ts";
import { classify } from "../failure.ts";
import { type Message, withoutBlocks } from "../message.ts";
import { address, drawWhole, type Letter } from "./address.ts";
import { isFirst, queueCall } from "./calls.ts";
import type { Posted } from "./chat.ts";
import type { Courier } from "./courier.ts";
import { goHome } from "./moves.ts";

const REPOST_PAUSE = 10 * MINUTE;

export interface Terms {
  /** Slack has refused its blocks, so it goes as text alone. */
  isPlain: boolean;
  /** An earlier attempt may still be on its way, so not finding it proves nothing. */
  mayBeInFlight: boolean;
  /** Called just before each call that counts against Slack's rates. */
  onCall(): void;
}

/** Gets one entry to Slack and removes it, or moves it. False means that it must wait. */
export async function deliver(courier: Courier, entry: Entry, terms: Terms): Promise<boolean> {
  if (await goHome(courier, entry)) return true;
  return entry.kind === "edit" ? edit(courier, entry, terms) : post(courier, entry, terms);
}

async function edit(courier: Courier, entry: Entry, terms: Terms): Promise<boolean> {
  const { store, chat } = courier;
  const card = await store.cards.get(entry.card ?? "");
  const drawn = card && (await drawWhole(courier, card));
  const message = drawn && asSent(drawn, terms);
  if (card?.posted && message && digest(message) !== card.posted.shown) {
    const { id, ts, conversation = card.channel } = card.posted;
    // If the reply is lost, Slack may show either version; the next edit must not be skipped.
    await store.transaction((tx) => tx.cards.noteShown(card.key, ts, ""));
    try {
      terms.onCall();
      await chat.edit(id, conversation, ts, message);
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
  const { store, chat } = courier;
  const letter = await address(courier, entry);
  if (!letter) return store.queue.remove(entry).then(() => true);
  const { place, card } = letter;
  const message = asSent(letter.message, terms);

  const found =
    entry.attemptedAt === null ? undefined : await chat.find(entry.id, place, entry.attemptedAt);
  if (!found && terms.mayBeInFlight) return false;
  const posted = found ?? (await attempt(courier, entry, { place, message }, terms));
  if (!posted) return false;

  const { isStray, ...where } = posted;
  await store.transaction(async (tx) => {
    // A card that was moved while this was on its way is still to be posted in its new place.
    if (card && (await tx.cards.get(card.key))?.channel !== place.channel) return;
    await tx.queue.remove(entry);
    await queueCall(tx, entry, letter, true);
    // A stray that was found may be older than its thread, which was then replaced already.
    if (isStray && Number(where.ts) > Number(place.threadTs))
      await replaceDeleted(courier, tx, entry, place.threadTs);
    if (!card) return;
    const shown = found ? "" : digest(message);
    await tx.cards.update(card.key, { posted: { id: entry.id, ...where, shown } });
    if (found) await tx.outbox.redraw(card.key);
    await relink(tx, card.key);
    await courier.onPosted?.(tx, card.key);
  });
  return true;
}

/** Redraws the cards that may link to one that has just been posted. */
async function relink(tx: Queries, key: string): Promise<void> {
  const { link, linkedFrom, copies = [] } = (await tx.cards.get(key)) ?? {};
  for (const each of [link?.card, linkedFrom, ...copies])
    if (each) await tx.outbox.redraw(each, { priority: "progress" });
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
  if (card?.thread && card.thread.ts === ts)
    return tx.cards.update(card.key, { thread: undefined });
  if (!card?.posted || card.posted.ts !== ts) return;
  if (card.copyOf) return tx.cards.update(card.key, { posted: undefined });
  // Linked cards redraw each other, and would feed whatever deletes them for ever.
  const isRepeat = !(await isFirst(tx, `anew:${card.key}`, REPOST_PAUSE));
  if (isRepeat && entry.kind === "edit" && isProgress(entry)) return;
  await tx.outbox.postAnew(card, { priority: "urgent" });
  await onDeleted(tx, card.key);
}

function asSent(message: Message, { isPlain }: Terms): Message {
  return isPlain ? withoutBlocks(message) : message;
}

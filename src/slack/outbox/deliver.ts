import { digest } from "../../ids.ts";
import type { Card } from "../../store/cards.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Store } from "../../store/store.ts";
import { context } from "../blocks.ts";
import { classify } from "../failure.ts";
import type { Message } from "../message.ts";
import { link } from "../mrkdwn.ts";
import type { Chat, Place } from "./chat.ts";

/** Draws a card from the state as it is now. Undefined when its subject no longer exists. */
export type DrawCard = (key: string) => Promise<Message | undefined>;

export interface Courier {
  store: Store;
  chat: Chat;
  draw: DrawCard;
  now: () => number;
  /** Called just before each call that counts against Slack's rates. */
  onCall(entry: Entry): void;
}

/** Gets one entry to Slack and removes it. If this throws, the entry stays. */
export function deliver(courier: Courier, entry: Entry, plainOnly: boolean): Promise<void> {
  return entry.kind === "edit" ? edit(courier, entry) : post(courier, entry, plainOnly);
}

async function edit(courier: Courier, entry: Entry): Promise<void> {
  const { store, chat, draw } = courier;
  const card = await store.cards.get(entry.card ?? "");
  const message = card && (await draw(card.key));
  if (card?.posted && message && digest(message) !== card.posted.shown) {
    // If the reply is lost, Slack may show either version; the next edit must not be skipped.
    await store.cards.save({ ...card, posted: { ...card.posted, shown: "" } });
    courier.onCall(entry);
    await chat.edit(card.channel, card.posted.ts, message);
    await store.cards.save({ ...card, posted: { ...card.posted, shown: digest(message) } });
  }
  await store.queue.remove(entry);
}

async function post(courier: Courier, entry: Entry, plainOnly: boolean): Promise<void> {
  const { store, chat } = courier;
  const letter = await address(courier, entry);
  if (!letter) return store.queue.remove(entry);
  const { place, card } = letter;
  const message = plainOnly ? { ...letter.message, blocks: [] } : letter.message;

  const found =
    entry.attemptedAt === null ? undefined : await chat.find(entry.id, place, entry.attemptedAt);
  const ts = found ?? (await attempt(courier, entry, place, message));
  if (ts === undefined) return;

  const permalink = card && (await chat.permalink(place, ts));
  await store.transaction(async (tx) => {
    await tx.queue.remove(entry);
    if (!card || !permalink) return;
    await tx.cards.save({
      ...card,
      posted: { ts, permalink, shown: found ? "" : digest(message) },
    });
    if (found) await tx.outbox.redraw(card.key);
  });
}

/** The attempt is on record before the post leaves, so a crash leads to a search, not a repeat. */
async function attempt(
  courier: Courier,
  entry: Entry,
  place: Place,
  message: Message,
): Promise<string | undefined> {
  const { store, chat, now } = courier;
  if (!(await store.queue.markAttempt(entry, now()))) return undefined;
  try {
    courier.onCall(entry);
    return await chat.post(entry.id, place, message);
  } catch (error) {
    const kind = classify(error)?.kind;
    if (kind && kind !== "unclear") await store.queue.clearAttempt(entry);
    throw error;
  }
}

interface Letter {
  place: Place;
  message: Message;
  /** The card that this post becomes. */
  card?: Card;
}

async function address({ store, draw }: Courier, entry: Entry): Promise<Letter | undefined> {
  const card = entry.card === null ? undefined : await store.cards.get(entry.card);
  if (entry.kind === "card") {
    const message = card && (await draw(card.key));
    if (!card || !message) return undefined;
    const parent = card.parent === undefined ? undefined : await store.cards.get(card.parent);
    const place = {
      channel: card.channel,
      threadTs: parent?.posted?.ts,
      broadcast: card.broadcast,
    };
    return { place, message, card };
  }

  const post = await store.queue.postOf(entry);
  if (!post) return undefined;
  const url = post.link && (await store.cards.permalink(post.link.card));
  const footer = url && post.link ? [context(link(url, post.link.label))] : [];
  return {
    place: { channel: entry.channel, threadTs: card?.posted?.ts, broadcast: post.broadcast },
    message: { ...post.message, blocks: [...post.message.blocks, ...footer] },
  };
}

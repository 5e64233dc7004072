import type { Card, Link } from "../../store/cards.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Store } from "../../store/store.ts";
import { context } from "../blocks.ts";
import type { Message } from "../message.ts";
import { link } from "../mrkdwn.ts";
import type { Place } from "./chat.ts";

/** Draws a card from the state as it is now. Undefined when its subject no longer exists. */
export type DrawCard = (key: string) => Promise<Message | undefined>;

export interface Letter {
  place: Place;
  message: Message;
  /** The card that this post becomes. */
  card?: Card;
}

/** What a post says and where it goes. Undefined when there is nothing left to say. */
export async function address(
  store: Store,
  draw: DrawCard,
  entry: Entry,
): Promise<Letter | undefined> {
  const card = entry.card === null ? undefined : await store.cards.get(entry.card);
  if (entry.kind === "card") {
    const message = card && (await drawWhole(store, draw, card));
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
  const way =
    post.broadcast && card ? { card: card.key, label: "Open its card to act" } : undefined;
  return {
    place: { channel: entry.channel, threadTs: card?.posted?.ts, broadcast: post.broadcast },
    message: await withLink(store, post.message, post.link ?? way),
  };
}

export async function drawWhole(
  store: Store,
  draw: DrawCard,
  card: Card,
): Promise<Message | undefined> {
  const message = await draw(card.key);
  return message && withLink(store, message, card.link);
}

async function withLink(store: Store, message: Message, to: Link | undefined): Promise<Message> {
  const url = to && (await store.cards.permalink(to.card));
  if (!url) return message;
  return { ...message, blocks: [...message.blocks, context(link(url, to.label))] };
}

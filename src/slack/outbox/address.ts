import type { Card } from "../../store/cards.ts";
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

import type { Card, Link } from "../../store/cards.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Queries } from "../../store/store.ts";
import { context } from "../blocks.ts";
import type { Message } from "../message.ts";
import { channelLink, join, link, type Mrkdwn, md } from "../mrkdwn.ts";
import { isPerson, type Place } from "./chat.ts";
import type { Courier } from "./courier.ts";

export interface Letter {
  place: Place;
  message: Message;
  /** A reply without the link to its own card, which a direct message gives in other words. */
  bare?: Message;
  /** The card that this post becomes. */
  card?: Card;
}

/** What a post says and where it goes. Undefined when there is nothing left to say. */
export async function address(courier: Courier, entry: Entry): Promise<Letter | undefined> {
  const { store } = courier;
  const card = entry.card === null ? undefined : await store.cards.get(entry.card);
  if (entry.kind === "card") {
    const message = card && (await drawWhole(courier, card));
    if (!card || !message) return undefined;
    const parent = card.parent === undefined ? undefined : await store.cards.get(card.parent);
    const threadTs = threadIn(card.channel, parent);
    return { place: { channel: card.channel, threadTs, broadcast: card.broadcast }, message, card };
  }

  const post = await store.queue.postOf(entry);
  if (!post) return undefined;
  const { broadcast, isLoose } = post;
  const threadTs = isLoose ? undefined : threadIn(entry.channel, card);
  const label = broadcast ? "Open its card to act" : "Open its card";
  const toCard = card && (broadcast || isLoose) ? { card: card.key, label } : undefined;
  return {
    place: { channel: entry.channel, threadTs, broadcast },
    message: withFooter(post.message, [await linkTo(store, post.link ?? toCard)]),
    ...(!post.link && { bare: post.message }),
  };
}

/** A card with the links that the outbox keeps under it. */
export async function drawWhole(
  { store, draw }: Courier,
  card: Card,
): Promise<Message | undefined> {
  const message = await draw(card.copyOf ?? card.key);
  if (!message) return undefined;
  const original = card.copyOf === undefined ? undefined : await store.cards.get(card.copyOf);
  return withFooter(message, [
    original && wayFrom(card.channel, original),
    card.thread && link(card.thread.permalink, "Its replies are under the earlier card"),
    await linkTo(store, card.link),
  ]);
}

/** Tells a reader in another place why the message is there, and where the card is. */
export function wayFrom(place: string, { channel, posted }: Card): Mrkdwn | undefined {
  if (isPerson(channel)) return undefined;
  const why = isPerson(place)
    ? md`A mention in ${channelLink(channel)} would not have reached you`
    : md`This has moved to ${channelLink(channel)}`;
  return join([why, posted && link(posted.permalink, "Open the card")]);
}

export function withFooter(message: Message, parts: (Mrkdwn | undefined)[]): Message {
  if (!parts.some(Boolean)) return message;
  return { ...message, blocks: [...message.blocks, context(join(parts))] };
}

function threadIn(channel: string, root: Card | undefined): string | undefined {
  return root?.channel === channel ? (root.thread ?? root.posted)?.ts : undefined;
}

async function linkTo({ cards }: Queries, to: Link | undefined): Promise<Mrkdwn | undefined> {
  const url = to && (await cards.permalink(to.card));
  return url ? link(url, to.label) : undefined;
}

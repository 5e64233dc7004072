import { z } from "zod";
import { type Call, isUrgent } from "../../store/outbox.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import type { Queries } from "../../store/store.ts";
import { DAY } from "../../text/duration.ts";
import type { Block } from "../blocks.ts";
import { calledBy, type Message } from "../message.ts";
import { address, type Letter, wayFrom, withFooter } from "./address.ts";
import { isPerson } from "./chat.ts";
import type { Courier } from "./courier.ts";

// A mention notifies only the channel's members. So a post that calls on people leaves a call in
// the outbox, which becomes a direct message to each of them whom the post has not reached.

const REMEMBER_FOR = 7 * DAY;

/** `isPosted` is false for a message that its channel will not take, which reaches nobody. */
export async function queueCall(
  tx: Queries,
  entry: Entry,
  { message, bare = message }: Letter,
  isPosted: boolean,
): Promise<void> {
  const { ids, but } = calledBy(message);
  if (ids.length === 0) return;
  const card = await tx.cards.get(entry.card ?? "");
  const isDirect = isPerson(entry.channel);
  if (card ? card.copyOf : isDirect) return;
  await tx.outbox.call(entry, {
    ids,
    but: isDirect && isPosted ? [...but, entry.channel] : but,
    isInChannel: isPosted && !isDirect,
    ...(entry.kind === "post" && { message: bare }),
  });
}

/** Takes what is urgent straight to its people, while it waits for its channel. */
export async function callAhead(courier: Courier, channel: string): Promise<void> {
  const { store } = courier;
  for (const entry of await store.queue.waiting()) {
    const isPost = entry.kind === "card" || entry.kind === "post";
    if (entry.channel !== channel || !isPost || !isUrgent(entry)) continue;
    const letter = await address(courier, entry);
    await store.transaction(async (tx) => {
      if (letter && (await isFirst(tx, `called:${entry.id}`)))
        await queueCall(tx, entry, letter, false);
    });
  }
}

/** Queues a direct message to each of these people who has had none for this call. */
export async function tell(
  { store, draw }: Courier,
  entry: Entry,
  { message }: Call,
  people: readonly string[],
): Promise<void> {
  if (people.length === 0) return;
  const card = await store.cards.get(entry.card ?? "");
  const urgency = { priority: isUrgent(entry) ? "urgent" : "normal" } as const;
  // An escalation or a reminder has no buttons: it stands under a card that waits for an answer.
  const above = card && message && buttonsOf(message).length === 0 && (await draw(card.key));
  const buttons = above && above.calls?.ids.length !== 0 ? buttonsOf(above) : [];
  await store.transaction(async (tx) => {
    for (const person of people) {
      if (!message) {
        const copy = card && (await tx.cards.addCopy(card.key, person, { channel: person }));
        if (copy) await tx.outbox.postAnew(copy, urgency);
      } else if (await isFirst(tx, `told:${entry.id}:${person}`)) {
        const whole = { ...message, blocks: [...message.blocks, ...buttons] };
        await tx.outbox.post(person, withFooter(whole, [card && wayFrom(person, card)]), urgency);
      }
    }
  });
}

function buttonsOf({ blocks }: Message): Block[] {
  return blocks.filter(({ type }) => type === "actions");
}

export async function isFirst(
  { notes }: Queries,
  id: string,
  within = REMEMBER_FOR,
): Promise<boolean> {
  if (await notes.get(id, z.literal(true))) return false;
  await notes.put(id, true, within);
  return true;
}

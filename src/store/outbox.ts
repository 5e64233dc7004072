import { z } from "zod";
import { newId } from "../text/ids.ts";
import { type Card, Cards, type Link, linkSchema } from "./cards.ts";
import { type Message, messageSchema } from "./message-record.ts";
import type { Database, Tables } from "./tables.ts";

const PRIORITY = { urgent: 2, normal: 1, progress: 0 } as const;

export interface Urgency {
  /** Approvals and red alerts are urgent. Progress goes when nothing else waits. */
  priority?: keyof typeof PRIORITY;
}

export interface ReplyOptions extends Urgency {
  /** Also shows the reply in the channel. Slack leaves out buttons there, so it links to its card. */
  broadcast?: boolean;
  link?: Link;
}

export const postSchema = z.object({
  message: messageSchema,
  broadcast: z.boolean().optional(),
  link: linkSchema.optional(),
  /** A reply that its thread would not take, and that stands by itself. */
  isLoose: z.boolean().optional(),
});

export type Post = z.output<typeof postSchema>;

export const callSchema = z.object({
  /** The people and groups that a post calls on, and the people to leave out. */
  ids: z.array(z.string()),
  but: z.array(z.string()),
  /** Whether the channel's members have had it. */
  isInChannel: z.boolean(),
  /** Absent for a card. */
  message: messageSchema.optional(),
});

export type Call = z.output<typeof callSchema>;

type Ranked = { priority: number };

export const isUrgent = ({ priority }: Ranked): boolean => priority === PRIORITY.urgent;
export const isProgress = ({ priority }: Ranked): boolean => priority === PRIORITY.progress;

type Row = Pick<Tables["outbox"], "id" | "kind" | "card" | "lane" | "channel">;

/** What a feature tells Slack. Call these in the transaction that changes the state. */
export class Outbox {
  readonly #db: Database;
  readonly #cards: Cards;
  readonly #now: () => number;
  readonly #onWrite: () => void;

  constructor(db: Database, now: () => number, onWrite: () => void) {
    this.#db = db;
    this.#cards = new Cards(db, now);
    this.#now = now;
    this.#onWrite = onWrite;
  }

  /** Posts the card if it has none yet, else redraws it. In a thread, it takes that channel. */
  async show(card: Omit<Card, "posted">, urgency: Urgency = {}): Promise<void> {
    if (await this.#cards.get(card.key)) return this.redraw(card.key, urgency);
    const parent = card.parent === undefined ? undefined : await this.#existing(card.parent);
    if (card.link) await this.#cards.update(card.link.card, { linkedFrom: card.key });
    await this.postAnew({ ...card, channel: parent?.channel ?? card.channel }, urgency);
  }

  /** Posts the card as a new message, forgetting any that it had. */
  async postAnew({ posted: _, ...old }: Card, urgency: Urgency = {}): Promise<void> {
    const card = old.broadcast ? outOfThread(old) : old;
    await this.#cards.save(card);
    const row = { id: newId("msg"), card: card.key, channel: card.channel };
    await this.#add({ ...row, kind: "card", lane: card.parent ?? card.key }, urgency);
  }

  /** Brings the card up to date, if there is one. Redraws that wait together make one edit. */
  async redraw(key: string, urgency: Urgency = {}): Promise<void> {
    const card = await this.#cards.get(key);
    if (!card) return;
    const id = `edit:${key}`;
    await this.#add({ id, kind: "edit", card: key, lane: id, channel: card.channel }, urgency);
    for (const copy of card.copies ?? []) await this.redraw(copy, urgency);
  }

  /** Adds to the thread that the card starts or sits in. Replies keep their order. */
  async reply(key: string, message: Message, options: ReplyOptions = {}): Promise<void> {
    const card = await this.#existing(key);
    const root = (await this.#cards.get(card.parent ?? key)) ?? card;
    const row = { id: newId("msg"), card: root.key, lane: root.key, channel: root.channel };
    const { broadcast, link } = options;
    await this.#add({ ...row, kind: "post" }, options, { message, broadcast, link });
  }

  /** A message of its own in a channel, or to a user. */
  async post(channel: string, message: Message, urgency: Urgency = {}): Promise<void> {
    const row = { id: newId("msg"), card: null, lane: channel, channel };
    await this.#add({ ...row, kind: "post" }, urgency, { message });
  }

  /** For the sender, which sees to it that a post reaches those whom it calls on. */
  async call(post: Row & Ranked, call: Call): Promise<void> {
    const { id, card, channel } = post;
    const row = { id: `call:${id}`, card, lane: `calls:${channel}`, channel };
    await this.#add({ ...row, kind: "call" }, isUrgent(post) ? { priority: "urgent" } : {}, call);
  }

  /** Whether the card or a reply in its thread still waits to be posted. */
  async isThreadWaiting(key: string): Promise<boolean> {
    const query = this.#db.selectFrom("outbox").select("id").where("lane", "=", key).limit(1);
    return (await query.executeTakeFirst()) !== undefined;
  }

  async #existing(key: string): Promise<Card> {
    const card = await this.#cards.get(key);
    if (!card) throw new Error(`The card ${key} must be shown before its thread is used`);
    return card;
  }

  async #add(row: Row, urgency: Urgency, post?: Post | Call): Promise<void> {
    const priority = PRIORITY[urgency.priority ?? "normal"];
    const data = post ? JSON.stringify(post) : null;
    await this.#db
      .insertInto("outbox")
      .values({ ...row, priority, revision: 0, created_at: this.#now(), data })
      .onConflict((conflict) =>
        conflict.column("id").doUpdateSet((eb) => ({
          revision: eb("outbox.revision", "+", 1),
          priority: eb
            .case()
            .when("outbox.priority", ">", priority)
            .then(eb.ref("outbox.priority"))
            .else(eb.ref("excluded.priority"))
            .end(),
        })),
      )
      .execute();
    this.#onWrite();
  }
}

/** The card as one of its own in the channel, with a link to the thread that it was meant for. */
export function outOfThread({ parent, broadcast: _, ...card }: Card): Card {
  return parent === undefined
    ? card
    : { ...card, link: { card: parent, label: "Open the thread" } };
}

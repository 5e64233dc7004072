import { z } from "zod";
import { decode, decodeRow } from "./json.ts";
import { Table } from "./tables.ts";

/** A line under a message that leads to a card, once that one is posted. */
export const linkSchema = z.object({ card: z.string(), label: z.string() });

export type Link = z.output<typeof linkSchema>;

const cardSchema = z.object({
  /** `KIND:ID`. The kind says what draws the card, and the id says of what. */
  key: z.string(),
  channel: z.string(),
  /** The key of the card in whose thread this one sits. */
  parent: z.string().optional(),
  /** Only on requests from before they were cards of their own. */
  broadcast: z.boolean().optional(),
  link: linkSchema.optional(),
  /** The card that was last given a link to this one. */
  linkedFrom: z.string().optional(),
  /** The card that this one shows in a second place, such as a direct message. */
  copyOf: z.string().optional(),
  copies: z.array(z.string()).optional(),
  /** The channel that it belongs in, which would not take it. */
  detourFrom: z.string().optional(),
  /** The earlier message that holds its thread, where that one could no longer be edited. */
  thread: z.object({ ts: z.string(), permalink: z.string() }).optional(),
  /** Set once Slack has the message. */
  posted: z
    .object({
      /** The outbox id that it was posted under. */
      id: z.string().optional(),
      /** Differs from `channel` where that is a person. */
      conversation: z.string().optional(),
      ts: z.string(),
      permalink: z.string(),
      /** A digest of what it shows. */
      shown: z.string(),
    })
    .optional(),
});

/** A message that is drawn from stored state and edited in place. */
export type Card = z.output<typeof cardSchema>;

export class Cards extends Table {
  async get(key: string): Promise<Card | undefined> {
    const query = this.db.selectFrom("cards").select("data").where("key", "=", key);
    return decodeRow(cardSchema, await query.executeTakeFirst());
  }

  /** The card at the head of a thread. Only a mention asks, so this does without an index. */
  async heading(channel: string, ts: string): Promise<Card | undefined> {
    const query = this.db.selectFrom("cards").select("data");
    const rows = await query.where("data", "like", `%"ts":"${ts}"%`).execute();
    const isHead = ({ posted, thread, ...card }: Card): boolean =>
      (posted?.conversation ?? card.channel) === channel && [posted?.ts, thread?.ts].includes(ts);
    return rows.map(({ data }) => decode(cardSchema, data)).find(isHead);
  }

  async permalink(key: string): Promise<string | undefined> {
    return (await this.get(key))?.posted?.permalink;
  }

  /** Records what the message at `ts` shows, unless the card has been posted anew since. */
  async noteShown(key: string, ts: string, shown: string): Promise<void> {
    const card = await this.get(key);
    if (card?.posted?.ts === ts) await this.save({ ...card, posted: { ...card.posted, shown } });
  }

  /** Undefined if the card has a copy by that name already. */
  async addCopy(
    key: string,
    name: string,
    place: Pick<Card, "channel" | "posted">,
  ): Promise<Card | undefined> {
    const copy = { ...place, key: `copy:${name}:${key}`, copyOf: key };
    const { copies = [] } = (await this.get(key)) ?? {};
    if (copies.includes(copy.key)) return undefined;
    await this.update(key, { copies: [...copies, copy.key] });
    await this.save(copy);
    return copy;
  }

  async update(key: string, change: Partial<Card>): Promise<void> {
    const card = await this.get(key);
    if (card) await this.save({ ...card, ...change });
  }

  async save(card: Card): Promise<void> {
    const row = { used_at: this.now(), data: JSON.stringify(card) };
    await this.db
      .insertInto("cards")
      .values({ key: card.key, ...row })
      .onConflict((conflict) => conflict.column("key").doUpdateSet(row))
      .execute();
  }
}

import { z } from "zod";
import { decodeRow } from "./json.ts";
import type { Database } from "./tables.ts";

const cardSchema = z.object({
  /** `KIND:ID`. The kind says what draws the card, and the id says of what. */
  key: z.string(),
  channel: z.string(),
  /** The key of the card in whose thread this one sits. */
  parent: z.string().optional(),
  broadcast: z.boolean().optional(),
  /** Set once Slack has the message. */
  posted: z
    .object({
      /** The outbox id that it was posted under. */
      id: z.string().optional(),
      ts: z.string(),
      permalink: z.string(),
      /** A digest of what it shows. */
      shown: z.string(),
    })
    .optional(),
});

/** A message that is drawn from stored state and edited in place. */
export type Card = z.output<typeof cardSchema>;

export class Cards {
  readonly #db: Database;
  readonly #now: () => number;

  constructor(db: Database, now: () => number) {
    this.#db = db;
    this.#now = now;
  }

  async get(key: string): Promise<Card | undefined> {
    const query = this.#db.selectFrom("cards").select("data").where("key", "=", key);
    return decodeRow(cardSchema, await query.executeTakeFirst());
  }

  async permalink(key: string): Promise<string | undefined> {
    return (await this.get(key))?.posted?.permalink;
  }

  /** Records what the message at `ts` shows, unless the card has been posted anew since. */
  async noteShown(key: string, ts: string, shown: string): Promise<void> {
    const card = await this.get(key);
    if (card?.posted?.ts === ts) await this.save({ ...card, posted: { ...card.posted, shown } });
  }

  async save(card: Card): Promise<void> {
    const row = { used_at: this.#now(), data: JSON.stringify(card) };
    await this.#db
      .insertInto("cards")
      .values({ key: card.key, ...row })
      .onConflict((conflict) => conflict.column("key").doUpdateSet(row))
      .execute();
  }
}

import type { Selectable, SelectQueryBuilder } from "kysely";
import { z } from "zod";
import { newId } from "../text/ids.ts";
import { decode } from "./json.ts";
import { heldSchema } from "./page-record.ts";
import { type Database, Table, type Tables } from "./tables.ts";

const parcelSchema = z.object({
  /** In the pager's own format, and without its secrets. */
  events: z.array(z.unknown()),
  /** What the pager holds of the incident until it has these. */
  before: heldSchema.optional(),
});

/** What one change has to say to one pager. */
export type Parcel = z.output<typeof parcelSchema>;

export interface PageEntry extends Parcel {
  id: string;
  /** The key of the card that shows its subject. */
  card: string;
  revision: number;
  createdAt: number;
  /** The pager may have it, so it no longer changes. */
  isSealed: boolean;
}

export interface Backlog {
  depth: number;
  /** When the oldest was queued. */
  since: number | undefined;
}

/** The pagers' part of the outbox: a lane for each, which Slack's sender never sees. */
export class PageQueue extends Table {
  readonly #onWrite: () => void;

  constructor(db: Database, now: () => number, onWrite: () => void) {
    super(db, now);
    this.#onWrite = onWrite;
  }

  /** Call this in the transaction that changes the state. */
  async add(pager: string, card: string, parcel: Parcel): Promise<void> {
    const place = { kind: "page", lane: pager, channel: "", card, priority: 0 } as const;
    const row = { id: newId("evt"), revision: 0, created_at: this.now() };
    await this.db
      .insertInto("outbox")
      .values({ ...place, ...row, data: JSON.stringify(parcel) })
      .execute();
    this.#onWrite();
  }

  /** The oldest in the lane, leaving out what concerns these cards. */
  async next(pager: string, but: readonly string[] = []): Promise<PageEntry | undefined> {
    const query = this.#lane(pager).$if(but.length > 0, (all) => all.where("card", "not in", but));
    const row = await query.selectAll().orderBy("seq").limit(1).executeTakeFirst();
    return row && entryOf(row);
  }

  async lastAbout(pager: string, card: string): Promise<PageEntry | undefined> {
    const query = this.#lane(pager).where("card", "=", card);
    const row = await query.selectAll().orderBy("seq", "desc").limit(1).executeTakeFirst();
    return row && entryOf(row);
  }

  /** False if it has been sealed or rewritten since it was read. */
  rewrite(entry: PageEntry, events: unknown[]): Promise<boolean> {
    return this.#change(entry, { data: JSON.stringify({ events, before: entry.before }) });
  }

  /** False if it has been rewritten since it was read. */
  async seal(entry: PageEntry): Promise<boolean> {
    return entry.isSealed || this.#change(entry, { attempted_at: this.now() });
  }

  async remove({ id }: PageEntry): Promise<void> {
    await this.db.deleteFrom("outbox").where("id", "=", id).execute();
  }

  async backlog(pager: string): Promise<Backlog> {
    const rows = await this.#lane(pager).select("created_at").orderBy("seq").execute();
    return { depth: rows.length, since: rows[0]?.created_at };
  }

  #lane(pager: string): SelectQueryBuilder<Tables, "outbox", object> {
    return this.db.selectFrom("outbox").where("kind", "=", "page").where("lane", "=", pager);
  }

  async #change(
    { id, revision }: PageEntry,
    change: { data: string } | { attempted_at: number },
  ): Promise<boolean> {
    const { numUpdatedRows } = await this.db
      .updateTable("outbox")
      .set({ ...change, revision: revision + 1 })
      .where("id", "=", id)
      .where("revision", "=", revision)
      .executeTakeFirst();
    return numUpdatedRows === 1n;
  }
}

function entryOf(row: Selectable<Tables["outbox"]>): PageEntry {
  const { id, card, revision, created_at: createdAt, attempted_at: attemptedAt, data } = row;
  const parcel = decode(parcelSchema, data ?? "");
  return { ...parcel, id, card: card ?? "", revision, createdAt, isSealed: attemptedAt !== null };
}

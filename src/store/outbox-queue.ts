import type { z } from "zod";
import { decode } from "./json.ts";
import { type Call, callSchema, type Post, postSchema } from "./outbox.ts";
import type { Tables } from "./tables.ts";
import { Table } from "./tables.ts";

export interface Entry {
  id: string;
  kind: Exclude<Tables["outbox"]["kind"], "page">;
  /** The card to post or edit, or the one whose thread takes the reply. */
  card: string | null;
  /** Posts in one lane go out in order. */
  lane: string;
  channel: string;
  priority: number;
  revision: number;
  createdAt: number;
  /** Set while a post may have reached Slack without our knowing. */
  attemptedAt: number | null;
}

/** The sender's side of the outbox. */
export class OutboxQueue extends Table {
  /** Everything that waits for Slack, oldest first. */
  async waiting(): Promise<Entry[]> {
    return this.db
      .selectFrom("outbox")
      .select(["id", "kind", "card", "lane", "channel", "priority", "revision"])
      .select(["created_at as createdAt", "attempted_at as attemptedAt"])
      .where("kind", "!=", "page")
      .$narrowType<Pick<Entry, "kind">>()
      .orderBy("seq")
      .execute();
  }

  postOf(entry: Entry): Promise<Post | undefined> {
    return this.#dataOf(entry, postSchema);
  }

  async calls(channel: string): Promise<{ entry: Entry; call: Call }[]> {
    const calls = [];
    for (const entry of await this.waiting()) {
      const isWanted = entry.kind === "call" && entry.channel === channel;
      const call = isWanted && (await this.#dataOf(entry, callSchema));
      if (call) calls.push({ entry, call });
    }
    return calls;
  }

  async #dataOf<T>({ id }: Entry, schema: z.ZodType<T>): Promise<T | undefined> {
    const query = this.db.selectFrom("outbox").select("data").where("id", "=", id);
    const data = (await query.executeTakeFirst())?.data;
    return data ? decode(schema, data) : undefined;
  }

  async rewrite({ id }: Entry, post: Post): Promise<void> {
    const update = this.db.updateTable("outbox").where("id", "=", id);
    await update.set({ data: JSON.stringify(post) }).execute();
  }

  /** False if another sender has touched the entry since it was read. */
  async markAttempt(entry: Entry, at: number): Promise<boolean> {
    const { numUpdatedRows } = await this.db
      .updateTable("outbox")
      .set({ attempted_at: at, revision: entry.revision + 1 })
      .where("id", "=", entry.id)
      .where("revision", "=", entry.revision)
      .executeTakeFirst();
    return numUpdatedRows === 1n;
  }

  /** For an attempt that Slack certainly did not take. */
  async clearAttempt({ id }: Entry): Promise<void> {
    await this.db.updateTable("outbox").set({ attempted_at: null }).where("id", "=", id).execute();
  }

  async redirect({ id, lane, channel: from }: Entry, channel: string): Promise<void> {
    const update = this.db.updateTable("outbox").where("id", "=", id);
    const place = { channel, lane: lane === from ? channel : lane, attempted_at: null };
    await update.set((eb) => ({ ...place, revision: eb("revision", "+", 1) })).execute();
  }

  /** An edit stays if its card was redrawn again while the edit was on its way. */
  async remove({ id, kind, revision }: Entry): Promise<void> {
    await this.db
      .deleteFrom("outbox")
      .where("id", "=", id)
      .$if(kind === "edit", (query) => query.where("revision", "=", revision))
      .execute();
  }
}

import type { z } from "zod";
import { DAY } from "../text/duration.ts";
import { Table } from "./tables.ts";

/** The lifetime of a note that must never be pruned. */
export const FOR_GOOD = 1000 * 365 * DAY;

/** The note that a store is made with, and that an upgraded one never had. */
export const NEW_STORE = "new-store";

/** Small things that expire: a half-filled form, the command behind a button, "already said". */
export class Notes extends Table {
  /** A note of another shape counts as absent, since its id comes from a click. */
  async get<T>(id: string, schema: z.ZodType<T>): Promise<T | undefined> {
    const row = await this.db
      .selectFrom("notes")
      .select("data")
      .where("id", "=", id)
      .where("expires_at", ">", this.now())
      .executeTakeFirst();
    return row && schema.safeParse(JSON.parse(row.data)).data;
  }

  async put(id: string, value: unknown, lifetime: number): Promise<void> {
    const row = { expires_at: this.now() + Math.round(lifetime), data: JSON.stringify(value) };
    await this.db
      .insertInto("notes")
      .values({ id, ...row })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(row))
      .execute();
  }

  /** Like `put`, for a value that follows from its id: it writes only when the note is ageing. */
  async keep(id: string, value: unknown, lifetime: number): Promise<void> {
    const query = this.db.selectFrom("notes").select("expires_at").where("id", "=", id);
    const expiresAt = (await query.executeTakeFirst())?.expires_at ?? 0;
    if (expiresAt < this.now() + lifetime) await this.put(id, value, lifetime * 1.25);
  }

  async remove(id: string): Promise<void> {
    await this.db.deleteFrom("notes").where("id", "=", id).execute();
  }
}

import { z } from "zod";
import { decodeRows } from "./json.ts";
import { Table } from "./tables.ts";

const spanSchema = z.object({
  id: z.string(),
  appliance: z.string(),
  /** Left out, the span counts all the servers that the appliance has. */
  deployment: z.object({ id: z.string(), name: z.string() }).optional(),
  owner: z.string().optional(),
  team: z.string().optional(),
  template: z.string().optional(),
  servers: z.number(),
  startedAt: z.number(),
  endedAt: z.number().optional(),
});

/** A time in which one deployment held the same number of servers, for the same owner. */
export type Span = z.output<typeof spanSchema>;

export class Spans extends Table {
  /** Those that have not ended, and those that ended after `since`. */
  async since(since = Number.MAX_SAFE_INTEGER): Promise<Span[]> {
    const rows = await this.db
      .selectFrom("spans")
      .select("data")
      .where((where) => where.or([where("ended_at", "is", null), where("ended_at", ">", since)]))
      .execute();
    return decodeRows(spanSchema, rows);
  }

  async save(span: Span): Promise<void> {
    const changing = { ended_at: span.endedAt ?? null, data: JSON.stringify(span) };
    await this.db
      .insertInto("spans")
      .values({ id: span.id, ...changing })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(changing))
      .execute();
  }
}

import type { SelectQueryBuilder } from "kysely";
import { z } from "zod";
import { asColumn, decode, decodeRows } from "./json.ts";
import type { Tables } from "./tables.ts";
import { Table } from "./tables.ts";

const entrySchema = z.object({
  at: z.number(),
  /** A Slack user id, or `asm-bot` for what the bot did by itself. */
  actor: z.string(),
  action: z.string(),
  outcome: z.string(),
  appliance: z.string().optional(),
  target: z.string().optional(),
  channel: z.string().optional(),
  operation: z.string().optional(),
  approvers: z.array(z.string()).optional(),
  detail: z.string().optional(),
});

export type AuditEntry = z.output<typeof entrySchema>;

export interface AuditFilter {
  actor?: string | undefined;
  target?: string | undefined;
  /** With its former names, if it has any: entries keep the name of their day. */
  appliance?: string | string[] | undefined;
  since?: number | undefined;
  /** Only the steps of these. */
  operations?: readonly string[] | undefined;
}

const BATCH = 1000;

/** Who did what. The database itself refuses to change or delete an entry. */
export class Audit extends Table {
  async add(entry: Omit<AuditEntry, "at">): Promise<void> {
    const at = this.now();
    const { actor, appliance = null } = entry;
    const target = entry.target === undefined ? null : asColumn(entry.target.toLowerCase());
    const data = JSON.stringify({ at, ...entry });
    await this.db.insertInto("audit").values({ at, actor, appliance, target, data }).execute();
  }

  /** Newest first. */
  async latest(filter: AuditFilter, limit: number): Promise<AuditEntry[]> {
    const query = this.#matching(filter).orderBy("seq", "desc").limit(limit);
    return decodeRows(entrySchema, await query.execute());
  }

  /** Oldest first, a batch at a time, so that years of entries need little memory. */
  async *all(filter: AuditFilter = {}): AsyncGenerator<AuditEntry> {
    for (let after: number | undefined = 0; after !== undefined; ) {
      const query = this.#matching(filter).where("seq", ">", after).orderBy("seq").limit(BATCH);
      const rows: { seq: number; data: string }[] = await query.execute();
      for (const { data } of rows) yield decode(entrySchema, data);
      after = rows.at(-1)?.seq;
    }
  }

  #matching({ actor, target, appliance, operations, since = 0 }: AuditFilter): AuditQuery {
    let query = this.db.selectFrom("audit").select(["seq", "data"]).where("at", ">=", since);
    if (actor) query = query.where("actor", "=", actor);
    if (appliance) query = query.where("appliance", "in", [appliance].flat());
    if (target) query = query.where("target", "=", asColumn(target.toLowerCase()));
    // A quote inside a value is escaped, so only the key itself can match.
    const marks = operations?.map((id) => `%"operation":${JSON.stringify(id)}%`);
    if (marks) query = query.where((row) => row.or(marks.map((mark) => row("data", "like", mark))));
    return query;
  }
}

type AuditQuery = SelectQueryBuilder<Tables, "audit", { seq: number; data: string }>;

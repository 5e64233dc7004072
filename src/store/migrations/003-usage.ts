import type { Database } from "../tables.ts";

export async function createUsage({ schema }: Database): Promise<void> {
  await schema
    .createTable("spans")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("ended_at", "bigint")
    .addColumn("data", "text", (column) => column.notNull())
    .execute();
  await schema.createIndex("spans_ended").on("spans").column("ended_at").execute();
}

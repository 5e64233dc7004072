import type { ColumnDefinitionBuilder } from "kysely";
import type { Database } from "../tables.ts";

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function createHealth({ schema }: Database): Promise<void> {
  const statements = [
    schema
      .createTable("devices")
      .addColumn("appliance", "text", required)
      .addColumn("id", "text", required)
      .addColumn("data", "text", required)
      .addPrimaryKeyConstraint("devices_key", ["appliance", "id"]),
    schema
      .createTable("revisions")
      .addColumn("appliance", "text", required)
      .addColumn("resource", "text", required)
      .addColumn("revision", "text", required)
      .addPrimaryKeyConstraint("revisions_key", ["appliance", "resource"]),
    schema
      .createTable("watches")
      .addColumn("appliance", "text", (column) => column.primaryKey())
      .addColumn("data", "text", required),
    schema
      .createTable("incidents")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("appliance", "text", required)
      .addColumn("opened_at", "bigint", required)
      .addColumn("closed_at", "bigint")
      .addColumn("data", "text", required),
    schema.createIndex("incidents_open").on("incidents").column("closed_at"),
    schema
      .createTable("silences")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("ends_at", "bigint", required)
      .addColumn("data", "text", required),
  ];
  for (const statement of statements) await statement.execute();
}

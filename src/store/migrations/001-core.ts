import { type ColumnDefinitionBuilder, type CreateTableBuilder, sql } from "kysely";
import type { Engine } from "../engine.ts";
import type { Database } from "../tables.ts";

const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey();
const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function createCore(db: Database, engine: Engine["name"]): Promise<void> {
  const sequenced = (name: string): CreateTableBuilder<string, "seq"> =>
    engine === "postgres"
      ? db.schema.createTable(name).addColumn("seq", "bigserial", key)
      : db.schema.createTable(name).addColumn("seq", "integer", (c) => key(c).autoIncrement());

  const statements = [
    db.schema
      .createTable("inbox")
      .addColumn("key", "text", key)
      .addColumn("received_at", "bigint", required)
      .addColumn("claimed_at", "bigint")
      .addColumn("data", "text")
      .addColumn("answer", "text"),
    db.schema.createIndex("inbox_open").on("inbox").column("claimed_at"),
    sequenced("outbox")
      .addColumn("id", "text", (column) => required(column).unique())
      .addColumn("card", "text")
      .addColumn("lane", "text", required)
      .addColumn("channel", "text", required)
      .addColumn("kind", "text", required)
      .addColumn("priority", "integer", required)
      .addColumn("revision", "integer", required)
      .addColumn("created_at", "bigint", required)
      .addColumn("attempted_at", "bigint")
      .addColumn("data", "text"),
    db.schema
      .createTable("cards")
      .addColumn("key", "text", key)
      .addColumn("used_at", "bigint", required)
      .addColumn("data", "text", required),
    db.schema
      .createTable("operations")
      .addColumn("id", "text", key)
      .addColumn("appliance", "text", required)
      .addColumn("deployment_id", "text")
      .addColumn("created_at", "bigint", required)
      .addColumn("sent_at", "bigint")
      .addColumn("ended_at", "bigint")
      .addColumn("data", "text", required),
    db.schema.createIndex("operations_open").on("operations").column("ended_at"),
    db.schema.createIndex("operations_target").on("operations").column("deployment_id"),
    db.schema
      .createTable("deployments")
      .addColumn("key", "text", key)
      .addColumn("appliance", "text", required)
      .addColumn("template_id", "text")
      .addColumn("deploy_ms", "bigint")
      .addColumn("gone_at", "bigint")
      .addColumn("data", "text", required),
    db.schema
      .createTable("sweeps")
      .addColumn("appliance", "text", required)
      .addColumn("resource", "text", required)
      .addColumn("data", "text", required)
      .addPrimaryKeyConstraint("sweeps_key", ["appliance", "resource"]),
    db.schema
      .createTable("notes")
      .addColumn("id", "text", key)
      .addColumn("expires_at", "bigint", required)
      .addColumn("data", "text", required),
    sequenced("audit")
      .addColumn("at", "bigint", required)
      .addColumn("actor", "text", required)
      .addColumn("appliance", "text")
      .addColumn("target", "text")
      .addColumn("data", "text", required),
    db.schema.createIndex("audit_actor").on("audit").column("actor"),
    db.schema.createIndex("audit_target").on("audit").column("target"),
  ];
  for (const statement of statements) await statement.execute();
  for (const trigger of APPEND_ONLY[engine]) await sql.raw(trigger).execute(db);
}

const APPEND_ONLY = {
  sqlite: ["update", "delete"].map(
    (verb) => `create trigger audit_no_${verb} before ${verb} on audit
      begin select raise(abort, 'The audit trail is append-only'); end`,
  ),
  postgres: [
    `create function audit_refuse() returns trigger language plpgsql
      as $$ begin raise exception 'The audit trail is append-only'; end $$`,
    `create trigger audit_append_only before update or delete or truncate on audit
      execute function audit_refuse()`,
  ],
};

import { sql } from "kysely";
import { SetupError } from "../text/refusal.ts";
import type { Engine } from "./engine.ts";
import { createCore } from "./migrations/001-core.ts";
import { createHealth } from "./migrations/002-health.ts";
import { createUsage } from "./migrations/003-usage.ts";
import { FOR_GOOD, NEW_STORE, Notes } from "./notes.ts";
import type { Database } from "./tables.ts";

/** A store's format is the number of these that it has had. A released one never changes. */
const MIGRATIONS: ((db: Database, engine: Engine["name"]) => Promise<void>)[] = [
  createCore,
  createHealth,
  createUsage,
];

export const LATEST_FORMAT = MIGRATIONS.length;

/** The store's format, 0 when it is empty. One from a newer release is refused, untouched. */
export async function readFormat(db: Database, engine: Engine): Promise<number> {
  // Not to_regclass: it would remember that there was none, from before another replica migrated.
  const lookup =
    engine.name === "postgres"
      ? sql`select 1 from pg_tables where schemaname = current_schema() and tablename = 'format'`
      : sql`select 1 from sqlite_master where name = 'format'`;
  if ((await lookup.execute(db)).rows.length === 0) return 0;

  const { rows } = await sql<{ version: number }>`select version from format`.execute(db);
  const version = rows[0]?.version ?? 0;
  if (version <= LATEST_FORMAT) return version;
  throw new SetupError(
    `The store has format ${version}, and this release knows up to ${LATEST_FORMAT}. ` +
      "It was left as it is. Run the newer release, or restore a backup from before the upgrade.",
  );
}

/**
 * Brings the store up to date, all or nothing. Kysely's own migrator is not used because on SQLite
 * it runs outside a transaction, so a crash would leave half a schema.
 */
export async function migrate(db: Database, engine: Engine): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    await engine.serialize(transaction);
    const version = await readFormat(transaction, engine);
    if (version === LATEST_FORMAT) return;
    for (const step of MIGRATIONS.slice(version)) await step(transaction, engine.name);
    if (version === 0) await new Notes(transaction, () => 0).put(NEW_STORE, true, FOR_GOOD);
    await sql`create table if not exists format (version integer not null)`.execute(transaction);
    await sql`delete from format`.execute(transaction);
    await sql`insert into format values (${LATEST_FORMAT})`.execute(transaction);
  });
}

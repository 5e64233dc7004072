import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import pg from "pg";
import { openStore } from "../../src/store/open.ts";
import { createLog } from "../../src/telemetry/log.ts";

const POSTGRES_URL = process.env.TEST_POSTGRES_URL;

/** The engines that this run can reach. `.ci/postgres` provides the second. */
export const ENGINES = POSTGRES_URL ? ["sqlite", "postgres"] : ["sqlite"];

/** An empty store, and a way to it that goes around the bot. */
export function createDatabase(engine, folder) {
  return engine === "postgres" ? inPostgres() : inSqlite(join(folder, "bot.db"));
}

let newStore: Buffer | undefined;

/** Where a SQLite store is not there yet, copies in a new one that was migrated earlier. */
export async function skipMigrations({ url }) {
  if (url.includes("://") || existsSync(url)) return;
  if (newStore) return writeFileSync(url, newStore);
  const store = await openStore({ url, now: Date.now, log: createLog("silent", []) });
  await store.close();
  newStore = readFileSync(url);
}

/** Copies every table but the audit trail, which takes no deletion. Gives the way to put them back. */
async function backUp(query, listTables) {
  const names = (await query(listTables)).map(({ name }) => name);
  const tables = names.filter((name) => !/^(audit$|sqlite_)/.test(name));
  for (const table of tables) await query(`create table backup_${table} as select * from ${table}`);
  return async () => {
    for (const table of tables)
      await query(`delete from ${table}; insert into ${table} select * from backup_${table}`);
  };
}

function inSqlite(file) {
  const query = async (text) => {
    const database = new Libsql(file);
    try {
      database.exec("PRAGMA busy_timeout = 5000");
      return text.startsWith("select") ? database.prepare(text).all() : database.exec(text);
    } finally {
      database.close();
    }
  };
  return {
    url: file,
    query,
    backUp: () => backUp(query, "select name from sqlite_master where type = 'table'"),
    /** Makes each such statement on the table fail. Gives the way to mend it. */
    async fail(verb, table) {
      const name = `full_${table}`;
      await query(`create trigger ${name} before ${verb} on ${table}
        begin select raise(abort, 'database or disk is full'); end`);
      return () => query(`drop trigger ${name}`);
    },
    remove: async () => {},
  };
}

async function inPostgres() {
  if (!POSTGRES_URL) throw new Error("Set TEST_POSTGRES_URL, or run this through .ci/postgres.");
  const schema = `test_${randomUUID().replaceAll("-", "")}`;
  const url = new URL(POSTGRES_URL);
  url.searchParams.set("options", `-c search_path=${schema}`);
  url.searchParams.set("application_name", schema);
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  const query = async (text) => (await client.query(text)).rows;
  await query(`create schema ${schema};
    create function disk_full() returns trigger language plpgsql
    as $$ begin raise disk_full using message = 'database or disk is full'; end $$`);
  return {
    url: url.href,
    query,
    backUp: () =>
      backUp(query, `select tablename as name from pg_tables where schemaname = '${schema}'`),
    async fail(verb, table) {
      await query(`create trigger disk_full before ${verb} on ${table}
        for each row execute function disk_full()`);
      return () => query(`drop trigger disk_full on ${table}`);
    },
    /** Ends every connection that a bot has to this store. */
    disconnect: () =>
      query(`select pg_terminate_backend(pid, 1000) from pg_stat_activity
        where application_name = '${schema}' and pid <> pg_backend_pid()`),
    async remove() {
      await query(`drop schema ${schema} cascade`);
      await client.end();
    },
  };
}

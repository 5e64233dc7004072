import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { type SqliteDatabase, SqliteDialect, type SqliteStatement } from "kysely";
import Libsql from "libsql";
import { LRUCache } from "lru-cache";
import { SetupError } from "../text/refusal.ts";
import type { Engine } from "./engine.ts";

export function sqliteEngine(file: string): Engine {
  mkdirSync(dirname(file), { recursive: true });
  const database = new Libsql(file);
  database.exec("PRAGMA busy_timeout = 5000");
  let lock: Libsql.Database | undefined;

  return {
    name: "sqlite",
    dialect: new SqliteDialect({ database: withStatementCache(database) }),
    // Kysely hands its one SQLite connection to one transaction at a time.
    serialize: async () => {},
    lead: async () => true,
    claim() {
      if (file !== ":memory:") lock = lockBeside(file);
      // FULL, because "sending" must be on the disk before the request leaves. Secure delete,
      // because an erased password must leave the file too.
      database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
      database.exec("PRAGMA secure_delete = ON");
    },
    scrub() {
      if (lock) database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    },
    async close() {
      lock?.close();
    },
  };
}

/**
 * A lock that the system frees when the process dies, however it dies. It is on a file of its own
 * so that backups and `asm-bot audit` can still read the store. Links are followed, as SQLite
 * follows them, so that every name of the store leads to one lock.
 */
function lockBeside(file: string): Libsql.Database {
  const lock = new Libsql(`${existsSync(file) ? realpathSync(file) : file}.lock`);
  try {
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return lock;
  } catch {
    lock.close();
    throw new SetupError(
      `Another asm-bot is using ${file}. Stop it first, or use PostgreSQL to run replicas.`,
    );
  }
}

/** A libsql statement holds native memory that the garbage collector does not see, so reuse them. */
function withStatementCache(database: SqliteDatabase & { inTransaction: boolean }): SqliteDatabase {
  const statements = new LRUCache<string, SqliteStatement>({
    max: 200,
    memoMethod: (sql) => database.prepare(sql),
  });
  const amended = (sql: string): string => {
    // A transaction that has only read so far would fail if doctor wrote meanwhile.
    if (sql === "begin") return "begin immediate";
    // On a full disk SQLite rolls back by itself, and a second rollback's error would hide that one.
    return sql === "rollback" && !database.inTransaction ? "select 1" : sql;
  };
  return { prepare: (sql) => statements.memo(amended(sql)), close: () => database.close() };
}

import { existsSync } from "node:fs";
import { Kysely } from "kysely";
import type { Log } from "../telemetry/log.ts";
import { SetupError } from "../text/refusal.ts";
import type { Engine } from "./engine.ts";
import { migrate, readFormat } from "./migrate.ts";
import { createStore, type Store } from "./store.ts";
import type { Database, Tables } from "./tables.ts";

export interface StoreOptions {
  /** A SQLite file's path, or `postgres://...`. */
  url: string;
  now: () => number;
  log: Log;
}

const isPostgres = (url: string): boolean => /^postgres(ql)?:\/\//.test(url);

/** Opens the store for the bot, creating or upgrading it as needed. */
export function openStore(options: StoreOptions): Promise<Store> {
  return connect(options, async (db, engine) => {
    await readFormat(db, engine);
    engine.claim();
    await migrate(db, engine);
    return createStore(db, engine, options.now);
  });
}

/** Opens the store beside a running bot, as it is. Undefined if there is none yet. */
export async function inspectStore(options: StoreOptions): Promise<Store | undefined> {
  if (!isPostgres(options.url) && !existsSync(options.url)) return undefined;
  return connect(options, async (db, engine) => {
    const store = createStore(db, engine, options.now);
    if ((await readFormat(db, engine)) > 0) return store;
    await store.close();
    return undefined;
  });
}

async function connect<T>(
  { url, log }: StoreOptions,
  prepare: (db: Database, engine: Engine) => Promise<T>,
): Promise<T> {
  let close = async (): Promise<void> => {};
  try {
    const engine = await engineFor(url, log);
    const db = new Kysely<Tables>({ dialect: engine.dialect });
    close = () => db.destroy().then(engine.close);
    return await prepare(db, engine);
  } catch (error) {
    await close();
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    const place = isPostgres(url) ? "PostgreSQL" : url;
    throw new SetupError(
      `Cannot open the store in ${place}: ${error.message}. Check DATABASE_URL.`,
    );
  }
}

/** Only the driver in use is loaded. */
async function engineFor(url: string, log: Log): Promise<Engine> {
  if (isPostgres(url)) return (await import("./postgres.ts")).postgresEngine(url, log);
  if (url.includes("://")) {
    throw new SetupError("DATABASE_URL must be a file's path or start with postgres://.");
  }
  return (await import("./sqlite.ts")).sqliteEngine(url);
}

import { PostgresDialect, type PostgresPool, type PostgresPoolClient, sql } from "kysely";
import pg from "pg";
import type { Log } from "../telemetry/log.ts";
import { dutyLocks } from "./duty-locks.ts";
import type { Engine } from "./engine.ts";

const INT8 = pg.types.builtins.INT8;

export function postgresEngine(url: string, log: Log): Engine {
  const options: pg.PoolConfig = {
    connectionString: url,
    application_name: "asm-bot",
    connectionTimeoutMillis: 2000,
    // The server gives up first, which leaves the connection in a known state.
    statement_timeout: 8000,
    query_timeout: 10_000,
    // A replica that freezes inside a transaction must not hold up the others.
    idle_in_transaction_session_timeout: 5000,
    // Our bigints are epoch milliseconds and counters, which a number holds exactly.
    types: { getTypeParser: (id: number) => (id === INT8 ? Number : pg.types.getTypeParser(id)) },
  };
  const onError = (err: Error): void => log.error({ err }, "Lost a connection to PostgreSQL");
  const pool = new pg.Pool(options);
  pool.on("error", () => {}).on("connect", (client) => client.on("error", onError));

  return {
    name: "postgres",
    dialect: new PostgresDialect({ pool: discardingDoubtful(pool) }),
    async serialize(transaction) {
      // Advisory locks span the database, and two bots may each have a schema in one.
      const lock = sql`select pg_advisory_xact_lock(hashtext('asm-bot'), hashtext(current_schema()))`;
      await lock.execute(transaction);
    },
    claim() {},
    scrub() {},
    ...dutyLocks(options, onError),
  };
}

/**
 * A connection that timed out may still be inside its transaction, where the next user's writes
 * would seem to succeed and then vanish. So it is closed instead of being handed out again.
 */
function discardingDoubtful(pool: pg.Pool): PostgresPool {
  return {
    end: () => pool.end(),
    async connect() {
      const client = await pool.connect();
      let isInDoubt = false;
      const query = (text: string, values: unknown[]): Promise<pg.QueryResult> =>
        client.query(text, values).catch((error: unknown) => {
          isInDoubt ||= !(error instanceof pg.DatabaseError);
          throw error;
        });
      // Kysely's type also has an overload for cursors, which the store does not use.
      return { query, release: () => client.release(isInDoubt) } as unknown as PostgresPoolClient;
    },
  };
}

import { PostgresDialect, sql } from "kysely";
import pg from "pg";
import type { Log } from "../log.ts";
import type { Engine } from "./engine.ts";

const INT8 = pg.types.builtins.INT8;

export function postgresEngine(url: string, log: Log): Engine {
  const options: pg.PoolConfig = {
    connectionString: url,
    connectionTimeoutMillis: 2000,
    query_timeout: 10_000,
    // A replica that freezes inside a transaction must not hold up the others.
    idle_in_transaction_session_timeout: 5000,
    // Our bigints are epoch milliseconds and counters, which a number holds exactly.
    types: { getTypeParser: (id: number) => (id === INT8 ? Number : pg.types.getTypeParser(id)) },
  };
  const onError = (err: Error): void => log.error({ err }, "Lost a connection to PostgreSQL");
  const pool = new pg.Pool(options);
  pool.on("error", () => {}).on("connect", (client) => client.on("error", onError));
  const duties = dutyLocks(options, onError);

  return {
    name: "postgres",
    dialect: new PostgresDialect({ pool }),
    async serialize(transaction) {
      await sql`select pg_advisory_xact_lock(hashtext('asm-bot'), 0)`.execute(transaction);
    },
    claim() {},
    scrub() {},
    ...duties,
  };
}

/** Duties are session locks on one connection, so PostgreSQL frees them when their holder dies. */
function dutyLocks(
  options: pg.ClientConfig,
  onError: (error: Error) => void,
): Pick<Engine, "lead" | "close"> {
  let session: Promise<{ client: pg.Client; held: Set<string> }> | undefined;

  const connect = async (): Promise<{ client: pg.Client; held: Set<string> }> => {
    const client = new pg.Client(options);
    client.on("error", onError).on("end", () => {
      session = undefined;
    });
    await client.connect();
    // Without these, a leader whose machine vanishes keeps its locks for two hours.
    await client.query(
      "set tcp_keepalives_idle = 2; set tcp_keepalives_interval = 1; set tcp_keepalives_count = 3",
    );
    return { client, held: new Set() };
  };

  const close = async (): Promise<void> => {
    const ending = session;
    session = undefined;
    await ending?.then(({ client }) => client.end()).catch(() => {});
  };

  let turn: Promise<unknown> = Promise.resolve();
  const ask = async (duty: string): Promise<boolean> => {
    try {
      session ??= connect();
      const { client, held } = await session;
      // For a duty already held, the round trip proves that the session, and so the lock, lives.
      const { rows } = await client.query<{ mine: boolean }>(
        "select case when $2 then true else pg_try_advisory_lock(hashtextextended($1, 0)) end mine",
        [`asm-bot:${duty}`, held.has(duty)],
      );
      if (rows[0]?.mine) held.add(duty);
      return held.has(duty);
    } catch (error) {
      await close();
      throw error;
    }
  };

  return {
    close,
    lead(duty) {
      const answer = turn.then(() => ask(duty));
      turn = answer.catch(() => {});
      return answer;
    },
  };
}

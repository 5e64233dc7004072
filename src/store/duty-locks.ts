import pg from "pg";
import type { Engine } from "./engine.ts";
import { oneAtATime } from "./one-at-a-time.ts";

interface Session {
  client: pg.Client;
  held: Set<string>;
}

// A leader whose machine vanishes would keep its locks for two hours, and a frozen one for ever.
// A live one asks several times a second. Before PostgreSQL 14 there is no idle_session_timeout.
const END_WHEN_SILENT = `
  select set_config(name, value, false) from pg_settings join (values
    ('tcp_keepalives_idle', '2'), ('tcp_keepalives_interval', '1'), ('tcp_keepalives_count', '3'),
    ('tcp_user_timeout', '6000'), ('idle_session_timeout', '6000')
  ) wanted (name, value) using (name)`;

// For a duty already held, the round trip proves that the session, and so the lock, lives.
const TAKE = `
  select case when $2 then true
  else pg_try_advisory_lock(hashtextextended(current_schema() || $1, 0)) end mine`;

/** Duties are session locks on one connection, so PostgreSQL frees them when their holder dies. */
export function dutyLocks(
  options: pg.ClientConfig,
  onError: (error: Error) => void,
): Pick<Engine, "lead" | "close"> {
  const inTurn = oneAtATime();
  let session: Session | undefined;
  let isClosed = false;

  const connect = async (): Promise<Session> => {
    const fresh = { client: new pg.Client(options), held: new Set<string>() };
    session = fresh;
    fresh.client.on("error", onError).on("end", () => {
      if (session === fresh) session = undefined;
    });
    await fresh.client.connect();
    await fresh.client.query(END_WHEN_SILENT);
    return fresh;
  };

  const disconnect = async (): Promise<void> => {
    const ending = session;
    session = undefined;
    await ending?.client.end().catch(() => {});
  };

  const ask = async (duty: string): Promise<boolean> => {
    if (isClosed) return false;
    try {
      const { client, held } = session ?? (await connect());
      const values = [`:asm-bot:${duty}`, held.has(duty)];
      const { rows } = await client.query<{ mine: boolean }>(TAKE, values);
      if (rows[0]?.mine) held.add(duty);
      return held.has(duty);
    } catch (error) {
      void disconnect();
      throw error;
    }
  };

  return {
    lead: (duty) => inTurn(() => ask(duty)),
    close() {
      isClosed = true;
      return inTurn(disconnect);
    },
  };
}

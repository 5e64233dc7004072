import { sql } from "kysely";
import { DAY } from "../text/duration.ts";
import type { Database } from "./tables.ts";

/** Deletes what ended more than `retention` ago. The audit trail is never pruned. */
export async function prune(db: Database, now: number, retention: number): Promise<number> {
  const cutoff = now - retention;
  await db.deleteFrom("notes").where("expires_at", "<=", now).execute();
  // Slack repeats a payload within minutes, so a day of keys is plenty.
  await db
    .deleteFrom("inbox")
    .where("claimed_at", "is", null)
    .where("received_at", "<", now - DAY)
    .execute();
  // Cards and edits stay: they are drawn afresh, and drop out once their subject is gone.
  const unsent = await db
    .deleteFrom("outbox")
    .where("created_at", "<", cutoff)
    .where("kind", "in", ["post", "page"])
    .executeTakeFirst();
  await db.deleteFrom("operations").where("ended_at", "<", cutoff).execute();
  await db.deleteFrom("deployments").where("gone_at", "<", cutoff).execute();
  await db.deleteFrom("incidents").where("closed_at", "<", cutoff).execute();
  await db.deleteFrom("silences").where("ends_at", "<", cutoff).execute();
  await db.deleteFrom("spans").where("ended_at", "<", cutoff).execute();

  const inUse = sql<string>`(
    select 'deployment:' || key from deployments
    union all select 'operation:' || id from operations
    union all select 'incident:' || id from incidents
    union all select card from outbox where card is not null)`;
  await db
    .deleteFrom("cards")
    .where("used_at", "<", cutoff)
    .where("key", "not in", inUse)
    .execute();
  return Number(unsent.numDeletedRows);
}

import { type Job, jobSchema } from "./job-record.ts";
import { asColumn, decode } from "./json.ts";
import { type Message, messageSchema } from "./message-record.ts";
import { Table } from "./tables.ts";

export interface StoredJob {
  job: Job;
  receivedAt: number;
  /** By the clock of whoever works on it, which renews it every second. */
  claimedAt: number;
}

/** Changing commands and clicks, from before their acknowledgement until they are answered. */
export class Inbox extends Table {
  /** False for a repeat of a job already taken. */
  async add(job: Job, now: number): Promise<boolean> {
    const result = await this.db
      .insertInto("inbox")
      .values({
        key: asColumn(job.key),
        received_at: now,
        claimed_at: now,
        data: JSON.stringify(job),
      })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst();
    return result.numInsertedOrUpdatedRows === 1n;
  }

  /** Marks jobs as being worked on now. */
  async claim(keys: string[], now: number): Promise<void> {
    if (keys.length === 0) return;
    await this.db
      .updateTable("inbox")
      .set({ claimed_at: now })
      .where("key", "in", keys)
      .where("claimed_at", "is not", null)
      .execute();
  }

  /** Oldest first. */
  async unfinished(): Promise<StoredJob[]> {
    const rows = await this.db
      .selectFrom("inbox")
      .select(["data", "received_at", "claimed_at"])
      .where("claimed_at", ">=", 0)
      .orderBy("received_at")
      .execute();
    return rows.flatMap(({ data, received_at: receivedAt, claimed_at: claimedAt }) =>
      data && claimedAt !== null ? [{ job: decode(jobSchema, data), receivedAt, claimedAt }] : [],
    );
  }

  /** What an unfinished job answered when it took effect or was refused, if it has been. */
  async answerOf(key: string): Promise<Message | undefined> {
    const query = this.db.selectFrom("inbox").select("answer").where("key", "=", key);
    const answer = (await query.executeTakeFirst())?.answer;
    return answer ? decode(messageSchema, answer) : undefined;
  }

  /** Whether the job has taken effect, been refused or been finished, by any process. */
  async isDecided(key: string): Promise<boolean> {
    const query = this.db.selectFrom("inbox").select(["answer", "claimed_at"]);
    const row = await query.where("key", "=", key).executeTakeFirst();
    return row !== undefined && (row.answer !== null || row.claimed_at === null);
  }

  /** The first answer stands. */
  async recordAnswer(key: string, answer: Message): Promise<void> {
    await this.db
      .updateTable("inbox")
      .set({ answer: JSON.stringify(answer) })
      .where("key", "=", key)
      .where("answer", "is", null)
      .where("claimed_at", "is not", null)
      .execute();
  }

  /** Erases the typed text and the answer, which may hold a password. The key stays, to drop repeats. */
  async finish(key: string): Promise<void> {
    const update = this.db.updateTable("inbox").where("key", "=", key);
    await update.set({ claimed_at: null, data: null, answer: null }).execute();
  }
}

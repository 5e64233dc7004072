import type { LogLine } from "../../asm/index.ts";
import type { StoredLogLine, Tracked } from "../../store/deployment-record.ts";
import { SECOND } from "../../text/duration.ts";
import { digest } from "../../text/ids.ts";

type Cursor = Tracked["log"];

export const EMPTY_CURSOR: Cursor = { seen: 0, unposted: [], tail: [] };

const TAIL = 10;
const BATCH_EVERY = 30 * SECOND;

export function toStored({ level, message, at }: LogLine): StoredLogLine {
  return { level, message, at };
}

/** Takes in the log as it now is. Unless `isNews`, its new lines are passed over. */
export function advance(cursor: Cursor, log: readonly LogLine[], isNews: boolean): Cursor {
  const [first] = log;
  // A missing log says nothing: some replies leave it out.
  if (!first) return cursor;
  const key = digest([first.at, first.executionId, first.message]);
  const from = key === cursor.key ? Math.min(cursor.seen, log.length) : 0;
  const fresh = isNews ? log.slice(from).map(toStored) : [];
  const tail = log.slice(-TAIL).map(toStored);
  return { ...cursor, key, seen: log.length, unposted: [...cursor.unposted, ...fresh], tail };
}

/** Lines wait while the thread has a backlog, so that busy channels get fewer, longer batches. */
export function isBatchDue(cursor: Cursor, now: number, isThreadWaiting: boolean): boolean {
  // The last batch seems to lie ahead once the clock has been set back.
  return !isThreadWaiting && Math.abs(now - (cursor.postedAt ?? 0)) >= BATCH_EVERY;
}

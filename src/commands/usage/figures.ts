import type { Operation } from "../../store/operation-record.ts";
import type { Span } from "../../store/spans.ts";
import { HOUR } from "../../text/duration.ts";
import { groupBy } from "../../text/group-by.ts";

export interface Period {
  from: number;
  to: number;
}

export function serverHours(spans: readonly Span[], { from, to }: Period): number {
  const hoursOf = ({ startedAt, endedAt = to }: Span): number =>
    Math.max(0, Math.min(endedAt, to) - Math.max(startedAt, from)) / HOUR;
  return spans.reduce((sum, span) => sum + span.servers * hoursOf(span), 0);
}

/** The largest first. */
export function hoursBy<K>(
  spans: readonly Span[],
  period: Period,
  keyOf: (span: Span) => K,
): [K, number][] {
  return [...groupBy(spans, keyOf)]
    .map(([key, own]): [K, number] => [key, serverHours(own, period)])
    .filter(([, hours]) => hours > 0)
    .sort((a, b) => b[1] - a[1]);
}

/** In percent. Two deployments can share a server, so it is capped. */
export function fullness(spans: readonly Span[], period: Period): number | undefined {
  const had = serverHours(
    spans.filter((span) => !span.deployment),
    period,
  );
  const used = serverHours(
    spans.filter((span) => span.deployment),
    period,
  );
  return had > 0 ? Math.min(100, Math.round((100 * used) / had)) : undefined;
}

export interface Waits {
  /** How long each that got its servers had waited, shortest first. */
  served: number[];
  /** Withdrawn, expired, denied or stale. */
  left: number;
  waiting: number;
}

export function waitsOf(queued: readonly Operation[], { from, to }: Period): Waits {
  // One that is held for a time has not waited until then.
  const unsent = queued.filter(
    ({ sentAt, queuedAt = 0, endedAt = to }) => sentAt === undefined && queuedAt <= endedAt,
  );
  const served = queued.flatMap(({ sentAt, queuedAt = 0 }) =>
    sentAt !== undefined && sentAt >= from ? Math.max(0, sentAt - queuedAt) : [],
  );
  const { length: waiting } = unsent.filter(({ endedAt }) => endedAt === undefined);
  return { served: served.sort((a, b) => a - b), left: unsent.length - waiting, waiting };
}

import { z } from "zod";
import type { DigestConfig } from "../../config/alerts.ts";
import { DAY } from "../../text/duration.ts";
import { momentOf, type Schedule, wallTime } from "../../text/schedule.ts";

export const ledgerSchema = z.object({
  cron: z.string(),
  timeZone: z.string(),
  /** Nothing is owed up to here. It follows the clock back, which may have been far ahead. */
  settledTo: z.number(),
  /** The last times that were served, which a clock that goes back passes again. */
  served: z.array(z.number()),
});

/** Which digests have been sent, in wall times of the digest's zone. */
export type Ledger = z.output<typeof ledgerSchema>;

export interface Step {
  ledger: Ledger;
  /** Set if a digest is owed: the moment at which it should have gone. */
  dueAt?: number;
}

const REMEMBERED = 100;

/** What the time means for the ledger. Undefined if nothing needs to be written. */
export function advance(
  ledger: Ledger | undefined,
  { cron, timeZone }: DigestConfig,
  schedule: Schedule,
  now: number,
): Step | undefined {
  const wall = wallTime(now, timeZone);
  if (ledger?.cron !== cron || ledger.timeZone !== timeZone) {
    // A new schedule owes nothing for the past, even if the clock goes over its last time again.
    const last = schedule.latest(wall - 31 * DAY, wall);
    return { ledger: { cron, timeZone, settledTo: wall, served: last ? [last] : [] } };
  }
  const settled = { ...ledger, settledTo: wall };
  const due = schedule.latest(ledger.settledTo, wall);
  if (due !== undefined && !ledger.served.includes(due)) {
    const served = [...ledger.served, due].slice(-REMEMBERED);
    return { ledger: { ...settled, served }, dueAt: momentOf(due, timeZone) };
  }
  // Moving on once a day keeps the search short.
  const isCurrent = ledger.settledTo <= wall && wall < ledger.settledTo + DAY;
  return isCurrent ? undefined : { ledger: settled };
}

import type { Lease, Run, Tracked } from "../store/deployment-record.ts";
import { DAY, formatDuration, HOUR, MINUTE } from "../text/duration.ts";
import { count } from "../text/words.ts";

// The times on a card are coarse on purpose: each change costs one of Slack's 50 edits a minute.

export function elapsed({ isOpen, startedAt }: Run, now: number): string | undefined {
  if (!isOpen || startedAt === undefined) return undefined;
  return now - startedAt < MINUTE ? "under a minute" : formatDuration(now - startedAt);
}

export function timeLeft({ endsAt }: Lease, now: number): string {
  const left = endsAt - now;
  if (left <= 0) return "lease ended";
  if (left > 2 * DAY) return `${count(Math.round(left / DAY), "day")} left`;
  if (left > HOUR) return `${count(Math.round(left / HOUR), "hour")} left`;
  return `${count(Math.ceil(left / (5 * MINUTE)) * 5, "minute")} left`;
}

/** All that a card shows which changes with time alone. */
export function clockOf({ run, lease }: Tracked, now: number): string {
  return [elapsed(run, now), lease && timeLeft(lease, now)].join();
}

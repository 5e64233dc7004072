import { LRUCache } from "lru-cache";
import { DateTime } from "luxon";
import { createTask, type ParsedFields, parse, type ScheduledTask } from "node-cron";
import { DAY, HOUR, MINUTE, SECOND } from "./duration.ts";

/**
 * What a wall clock in the zone shows, counted as if it were UTC. On this scale a change of summer
 * time is a jump like any other. The default zone is the machine's.
 */
export function wallTime(at: number, zone = "system"): number {
  return at + DateTime.fromMillis(at, { zone }).offset * MINUTE;
}

/** The moment at which a wall clock in the zone shows this. */
export function momentOf(wall: number, zone: string): number {
  const shown = DateTime.fromMillis(wall, { zone: "UTC" });
  return shown.setZone(zone, { keepLocalTime: true }).toMillis();
}

interface Cron {
  fields: ParsedFields;
  matcher: ScheduledTask;
}

/** Reading an expression is slow, and most tasks have the same one. */
const crons = new LRUCache<string, Cron>({ max: 50, memoMethod: readCron });

function readCron(cron: string): Cron {
  const fields = parse(cron);
  const matcher = createTask(cron, () => {}, { timezone: "UTC" });
  // It still matches, and node-cron's list of tasks lets go of it.
  void matcher.destroy();
  return { fields, matcher };
}

/**
 * The wall times that a cron expression names. node-cron reads and matches it. Its timers are not
 * used: they wait for a time of day, and so sleep through an hour that the clock repeats.
 */
export class Schedule {
  readonly #cron: Cron;

  constructor(cron: string) {
    this.#cron = crons.memo(cron);
  }

  /** The latest of its times that is later than `after`, and no later than `until`. */
  latest(after: number, until: number): number | undefined {
    for (let at = startOf(SECOND, until); at > after; ) {
      const unit = this.#ruledOut(new Date(at));
      if (unit === undefined) return at;
      at = startOf(unit, at) - SECOND;
    }
    return undefined;
  }

  /** The earliest of them. */
  earliest(after: number, until: number): number | undefined {
    for (let at = startOf(SECOND, after) + SECOND; at <= until; ) {
      const unit = this.#ruledOut(new Date(at));
      if (unit === undefined) return at;
      at = startOf(unit, at) + unit;
    }
    return undefined;
  }

  /** The length of a stretch around this time in which nothing matches. */
  #ruledOut(time: Date): number | undefined {
    const { hour, minute, second } = this.#cron.fields;
    if (!hour.includes(time.getUTCHours())) return HOUR;
    if (!minute.includes(time.getUTCMinutes())) return MINUTE;
    if (!second.includes(time.getUTCSeconds())) return SECOND;
    return this.#cron.matcher.match(time) ? undefined : DAY;
  }
}

function startOf(unit: number, at: number): number {
  return Math.floor(at / unit) * unit;
}

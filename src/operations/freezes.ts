import { z } from "zod";
import { type Appliance, namesOf } from "../config/appliances.ts";
import type { RecurringFreeze } from "../config/sharing.ts";
import { FOR_GOOD } from "../store/notes.ts";
import type { Queries } from "../store/store.ts";
import { DAY, HOUR } from "../text/duration.ts";
import { momentOf, Schedule, wallTime } from "../text/schedule.ts";
import { type Freeze, freezeSchema } from "./rules/freeze.ts";
import type { Needs } from "./services.ts";

const NOTE = "freezes";
/** By how much summer time moves the clocks, in one zone or another. */
const SHIFTS = [HOUR / 2, HOUR, 2 * HOUR];
const WIDEST_SHIFT = Math.max(...SHIFTS);
const HORIZON = 366 * DAY;

/** Those made by hand. Some may have ended. */
export async function storedFreezes({ notes }: Pick<Queries, "notes">): Promise<Freeze[]> {
  return (await notes.get(NOTE, z.array(freezeSchema))) ?? [];
}

/** Call this in the transaction that read them. */
export function storeFreezes({ notes }: Queries, all: Freeze[], now: number): Promise<void> {
  // One that has just ended is kept, since a clock that is set back brings it into force again.
  const kept = all.filter(({ appliances, endsAt }) => appliances.length > 0 && endsAt > now - DAY);
  return notes.put(NOTE, kept, FOR_GOOD);
}

export function covers({ appliances }: Freeze, appliance: Appliance): boolean {
  return namesOf(appliance).some((name) => appliances.includes(name));
}

export function isInForce({ startsAt, endsAt }: Freeze, at: number): boolean {
  return startsAt <= at && at < endsAt;
}

/** Those by hand that have not ended by then, and the present or next time of each recurring one. */
export async function freezesOver(
  { config }: Needs<"config">,
  tx: Pick<Queries, "notes">,
  appliances: readonly Appliance[],
  at: number,
  ahead = HORIZON,
): Promise<Freeze[]> {
  const names = appliances.map(({ name }) => name);
  const recurring = config.freezes.flatMap((each) => occurrence(each, names, at, ahead) ?? []);
  const all = [...(await storedFreezes(tx)), ...recurring];
  return all
    .filter((each) => each.endsAt > at && appliances.some((one) => covers(each, one)))
    .sort((a, b) => a.startsAt - b.startsAt);
}

/** The time of a recurring freeze that covers `at`, or else its next, looking at least so far `ahead`. */
export function occurrence(
  { name, from, for: length, zone }: RecurringFreeze,
  appliances: string[],
  at: number,
  ahead = HORIZON,
): Freeze | undefined {
  const schedule = new Schedule(from);
  const beginning = (wall: number): Freeze => {
    const [moment, onWall] = [momentOf(wall, zone), momentOf(wall + length, zone)];
    // In an hour that comes twice, it begins the first time.
    const earlier = SHIFTS.map((shift) => moment - shift);
    const startsAt = earlier.find((each) => wallTime(each, zone) === wall) ?? moment;
    // Where summer time skips its start, the clock on the wall would cut it short, or out.
    const isSkipped = wallTime(startsAt, zone) !== wall;
    const endsAt = isSkipped ? startsAt + length : onWall;
    return { id: `${name}@${wall}`, appliances, label: name, startsAt, endsAt, zone };
  };
  const wall = wallTime(at, zone);
  let next: Freeze | undefined;
  let start = schedule.latest(wall - length - WIDEST_SHIFT, wall + WIDEST_SHIFT);
  for (; start !== undefined; start = schedule.latest(wall - length - WIDEST_SHIFT, start - 1)) {
    const freeze = beginning(start);
    if (isInForce(freeze, at)) return freeze;
    if (freeze.startsAt > at) next = freeze;
  }
  const later = next
    ? undefined
    : schedule.earliest(wall + WIDEST_SHIFT, wall + WIDEST_SHIFT + ahead);
  return later === undefined ? next : beginning(later);
}

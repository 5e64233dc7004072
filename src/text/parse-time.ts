import { DateTime } from "luxon";
import { DAY } from "./duration.ts";
import { formatTime } from "./format-time.ts";
import {
  type Day,
  findDay,
  takeDaysAhead,
  takeIsoDate,
  takeWeekday,
  takeWrittenDate,
} from "./time/day.ts";
import { delayIn, readDelay } from "./time/delay.ts";
import { type Clock, settle, takeBareHour, takeReading } from "./time/time-of-day.ts";
import { Words } from "./time/words.ts";
import { inSeason, takeZone } from "./time/zone.ts";

const FURTHEST = 366 * DAY;
const NIGHT_ENDS = 6;
const FILLERS = ["", "at", "on", "the", "."];
const RANGE = /^(?:[-–—]|(?:to|until|till|between|from) ).*\d|\d ?[-–—]$/;

/**
 * Reads a future moment typed by someone in `zone`. Every word must be understood, and together
 * they must have one reading: a parser that skips or guesses would wipe a machine at the wrong hour.
 */
export function parseTime(text: string, zone: string, now: number): number {
  const words = new Words(text);
  const local = DateTime.fromMillis(now, { zone, locale: "en" });
  const at = readDelay(words, local) ?? readCalendarTime(words, local);
  if (at <= now) throw words.refusal(`is in the past: it is ${formatTime(now, zone)} now`);
  if (at > now + FURTHEST) throw words.refusal("is more than a year away");
  return at;
}

/** Whether the text means different moments to people in different zones. */
export function needsZone(text: string): boolean {
  const words = new Words(text);
  return delayIn(words) === undefined && !takeZone(words);
}

function readCalendarTime(words: Words, local: DateTime): number {
  const [past] = words.take(/\b(?:yesterday|last|previous|ago|earlier)\b|\bpast(?= [a-z])/) ?? [];
  if (past) throw words.refusal(`is in the past: it says "${past}"`);
  const named = takeZone(words);
  const { day, clock } = takeDayAndClock(words);
  const now = named ? local.setZone(named.zone) : local;
  if (day.daysAhead !== undefined && now.day !== local.day) {
    throw words.ambiguity(`in ${now.zoneName} it is ${now.toFormat("cccc")} now`, "Give the date.");
  }
  if (day.daysAhead === 0 && clock.hour >= 24 && now.hour < NIGHT_ENDS) {
    throw words.ambiguity("it could be the night that is ending or the next", "Give the date.");
  }

  const isDayNamed = (day.date ?? day.weekday ?? day.daysAhead) !== undefined;
  const time = { ...clock, hour: isDayNamed ? clock.hour : clock.hour % 24 };
  const on = (date: DateTime): DateTime =>
    date.plus(time).setZone(now.zone, { keepLocalTime: true });
  const isAhead = (date: DateTime): boolean =>
    on(date)
      .getPossibleOffsets()
      .some((at) => at > now);
  const today = now.setZone("utc", { keepLocalTime: true }).startOf("day");
  const moment = on(findDay(words, day, today, isAhead));

  checkNotSkipped(words, moment, time);
  return (named?.season ? inSeason(words, named.season, moment) : once(words, moment)).toMillis();
}

function takeDayAndClock(words: Words): { day: Day; clock: Clock } {
  const saysMidnight = words.rest.includes("midnight");
  const isoDate = takeIsoDate(words);
  const exact = takeReading(words);
  const date = isoDate ?? takeWrittenDate(words);
  const saysThis = /\bthis (?!coming)/.test(words.rest);
  const weekday = takeWeekday(words);
  const daysAhead = takeDaysAhead(words);
  const isNextWeek = !!weekday && daysAhead === undefined && !!words.take(/\bnext week\b/);
  const day = { date, weekday, daysAhead, isNextWeek, isThisWeek: saysThis && !!weekday };
  const [, part] = words.take(/\b(?:in the )?(morning|afternoon|evening|night)\b/) ?? [];
  const reading = exact ?? takeBareHour(words, (part ?? daysAhead) !== undefined);

  refuseLeftovers(words);
  if (!reading) throw words.refusal("has no time of day");

  const clock = settle(words, reading, part);
  const isOtherDay = Boolean(date || day.weekday || day.daysAhead);
  if (saysMidnight && !part && (isOtherDay || day.daysAhead === 0)) {
    const advice = 'Write "00:00" for its start, or "24:00" for its end.';
    throw words.ambiguity("it could be the start of that day or its end", advice);
  }
  if (part && clock.hour >= 24 && isOtherDay && !saysMidnight) {
    const advice = "Name the day on which that hour falls, and leave out the night.";
    throw words.ambiguity("it could be the night before that day or the one after", advice);
  }
  return { day, clock };
}

function refuseLeftovers(words: Words): void {
  const rest = words.rest.split(/[ ,@()]/).filter((word) => !FILLERS.includes(word));
  const leftover = rest.join(" ");
  if (RANGE.test(leftover)) throw words.refusal("is a range", "Give one moment.");
  if (leftover) throw words.refusal(`is not a time I can read: I cannot place "${leftover}"`);
}

function where(moment: DateTime): string {
  return `in ${moment.zoneName} on ${moment.toFormat("d LLLL")}`;
}

function checkNotSkipped(words: Words, moment: DateTime, { hour, minute }: Clock): void {
  if (moment.hour === hour % 24 && moment.minute === minute) return;
  const advice = `Give a time before or after, such as "${moment.toFormat("yyyy-LL-dd HH:mm")}".`;
  throw words.refusal(`does not exist ${where(moment)}: the clocks skip it`, advice);
}

/** The moment, unless the clocks show it twice. */
function once(words: Words, moment: DateTime): DateTime {
  const both = moment.getPossibleOffsets().map((each) => each.toFormat("yyyy-LL-dd HH:mm 'UTC'ZZ"));
  if (both.length === 1) return moment;
  const advice = `Write "${both.join('" or "')}".`;
  throw words.ambiguity(`it happens twice ${where(moment)}, as the clocks go back`, advice);
}

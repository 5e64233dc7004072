import { DateTime, Info } from "luxon";
import type { Words } from "./words.ts";

const MONTHS = Info.months("long", { locale: "en" }).map((name) => name.toLowerCase());
const WEEKDAYS = Info.weekdays("long", { locale: "en" }).map((name) => name.toLowerCase());

const MONTH = `(${MONTHS.join("|")}|${MONTHS.map((name) => name.slice(0, 3)).join("|")}|sept)\\b\\.?`;
const WEEKDAY = `(${WEEKDAYS.join("|")}|mon|tues?|weds?|thu|thurs?|fri|sat|sun)\\b\\.?`;
const DAY = /(\d\d?)(?:st|nd|rd|th)?/.source;
const YEAR = /(?:[ ,-]+(\d{4})\b)?/.source;

/** Without a year, a date further off than this is more likely a slip for one just gone. */
const FURTHEST_UNSAID = { months: 6 };

interface NamedDate {
  year: number | undefined;
  month: number;
  day: number;
}

/** What the text says of the day. The parts that are there must agree. */
export interface Day {
  date: NamedDate | undefined;
  weekday: number | undefined;
  daysAhead: number | undefined;
  isNextWeek: boolean;
  /** On a Monday, "this monday" is today, even if the hour has gone. */
  isThisWeek: boolean;
}

export function takeIsoDate(words: Words): NamedDate | undefined {
  const [, year, month, day] = words.take(/\b(\d{4})[/.-](\d\d?)[/.-](\d\d?)(?:t(?=\d)|\b)/) ?? [];
  const isSwapped = Number(month) > 12 && Number(day) <= 12;
  if (isSwapped || /(?<![\d:.-])\d\d?([/-]\d\d?(?![\d:]| ?[ap]\.?m)|\.\d\d?\.)/.test(words.rest)) {
    throw words.ambiguity("in a date of numbers, the day or the month could come first");
  }
  return year ? { year: Number(year), month: Number(month), day: Number(day) } : undefined;
}

export function takeWrittenDate(words: Words): NamedDate | undefined {
  // In "at 9 march 4", the 9 is the hour.
  const dayFirst = words.take(new RegExp(`(?<!\\bat )\\b${DAY}(?: of |\\.? |-)?${MONTH}${YEAR}`));
  const match = dayFirst ?? words.take(new RegExp(`\\b${MONTH} (?:the )?${DAY}\\b${YEAR}`));
  if (!match) return undefined;
  const [, first, second, year] = match;
  const [day, month] = dayFirst ? [first, second] : [second, first];
  return { year: year ? Number(year) : undefined, month: rank(MONTHS, month), day: Number(day) };
}

export function takeWeekday(words: Words): number | undefined {
  if (new RegExp(`\\bnext ${WEEKDAY}`).test(words.rest)) {
    throw words.ambiguity("it could be in this week or the one after", "Give the date.");
  }
  const [, name] = words.take(new RegExp(`\\b(?:this )?(?:coming )?${WEEKDAY}`)) ?? [];
  return name ? rank(WEEKDAYS, name) : undefined;
}

export function takeDaysAhead(words: Words): number | undefined {
  if (words.take(/\bday after tomorrow\b/)) return 2;
  if (words.take(/\b(?:tomorrow|tmrw?)\b/)) return 1;
  if (words.take(/\btoday\b|\bto(?=night\b)|\bthis(?= (?:morning|afternoon|evening|night))/))
    return 0;
  const [, amount, unit] = words.take(/\bin (\d{1,3}) ?(d|days?|w|weeks?)\b/) ?? [];
  return unit ? Number(amount) * (unit.startsWith("w") ? 7 : 1) : undefined;
}

function rank(names: string[], typed = ""): number {
  return names.findIndex((name) => name.startsWith(typed.slice(0, 3))) + 1;
}

/**
 * The day that is meant. Days are dates in UTC, where each has 24 hours. `isAhead` says whether the
 * typed time of day is still to come on a day.
 */
export function findDay(
  words: Words,
  { date, weekday, daysAhead, isNextWeek, isThisWeek }: Day,
  today: DateTime,
  isAhead: (day: DateTime) => boolean,
): DateTime {
  const ahead = isNextWeek ? daysToNextWeek(words, today, weekday) : daysAhead;
  const counted = ahead === undefined ? undefined : today.plus({ days: ahead });
  const day = date ? dayOf(words, date, today) : counted;
  if (!day) {
    const first = today.plus({ days: weekday ? (weekday - today.weekday + 7) % 7 : 0 });
    return isThisWeek || isAhead(first) ? first : first.plus({ days: weekday ? 7 : 1 });
  }
  const isAtOdds = (weekday && weekday !== day.weekday) || (counted && !counted.equals(day));
  if (!isAtOdds) return day;
  const truth = `${day.toFormat("d LLLL yyyy")} is a ${day.toFormat("cccc")}`;
  const advice = `Today is ${today.toFormat("cccc d LLLL")}. Name the day once.`;
  throw words.refusal(`names two different days: ${truth}`, advice);
}

function daysToNextWeek(words: Words, today: DateTime, weekday = today.weekday): number {
  if (today.weekday < 7 && weekday < 7) return 7 + weekday - today.weekday;
  throw words.ambiguity("a week could start on Sunday or on Monday", "Give the date.");
}

function dayOf(words: Words, { year, month, day }: NamedDate, today: DateTime): DateTime {
  const isGone = month < today.month || (month === today.month && day < today.day);
  const inYear = year ?? today.year + (isGone ? 1 : 0);
  const date = DateTime.utc(inYear, month, day, { locale: "en" });
  if (!date.isValid) throw words.refusal(`names a date that ${inYear} does not have`);
  if (year === undefined && isGone && date > today.plus(FURTHEST_UNSAID)) {
    throw words.refusal("is in the past", `If you mean ${inYear}, add the year.`);
  }
  return date;
}

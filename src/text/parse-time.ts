import * as chrono from "chrono-node/en";
import { DateTime } from "luxon";
import { Refusal } from "../refusal.ts";
import { DAY, duration } from "./duration.ts";
import { formatTime } from "./format-time.ts";

const EXAMPLES = 'Write it like "2027-03-14 18:00", "tomorrow 9am", "friday 17:30" or "in 2h".';
const FURTHEST = 366 * DAY;

/** What the library would settle with a guess. */
const DOUBTS: readonly [RegExp, string][] = [
  [
    /(?<![\d/.:-])\d{1,2}[/.-]\d{1,2}(?![\d:])|\d{4}[/.-](1[3-9]|[23]\d)/,
    "the day or the month could come first",
  ],
  [/\bnext (mon|tue|wed|thu|fri|sat|sun)/i, "it could be in this week or the one after"],
  [/\S midnight|midnight \S/i, "it could be the start of that day or its end"],
  [
    /((?<![\d:+-])[1-9]:\d\d|\bat (1[0-2]|[1-9]))(?![\d:]| ?[ap]\.?m)/i,
    "it could be morning or evening",
  ],
];

/** Reads a future moment typed by someone in `zone`. What has two readings is refused. */
export function parseTime(text: string, zone: string, now: number): number {
  const delay = delayIn(text);
  const at = delay !== undefined ? now + delay : parseCalendarTime(text, zone, now);
  if (at <= now) throw refuse(text, `is in the past: it is ${formatTime(now, zone)} now.`);
  if (at > now + FURTHEST) throw refuse(text, "is more than a year away.");
  return at;
}

/** Whether the text means different moments to people in different zones. */
export function needsZone(text: string): boolean {
  return delayIn(text) === undefined && !chrono.parse(text)[0]?.start.isCertain("timezoneOffset");
}

function delayIn(text: string): number | undefined {
  return duration.safeParse(text.replace(/^(in |\+)/i, "")).data;
}

function parseCalendarTime(text: string, zone: string, now: number): number {
  const doubt = DOUBTS.find(([pattern]) => pattern.test(text))?.[1];
  if (doubt) throw refuse(text, `is ambiguous: ${doubt}.`);
  const reference = { instant: new Date(now), timezone: DateTime.fromMillis(now, { zone }).offset };
  const [result] = chrono.parse(text, reference, { forwardDate: true });
  if (!result || result.end || result.text !== text)
    throw refuse(text, "is not a time I can read.");
  const { start } = result;
  if (!start.isCertain("hour")) throw refuse(text, "has no time of day.");
  if (start.isCertain("timezoneOffset")) return start.date().getTime();

  const [year, month, day, hour, minute] = (
    ["year", "month", "day", "hour", "minute"] as const
  ).map((unit) => start.get(unit) ?? 0);
  const time = DateTime.fromObject({ year, month, day, hour, minute }, { zone });
  if (time.hour !== hour) throw refuse(text, `does not exist in ${zone}: the clocks skip it.`);
  if (time.getPossibleOffsets().length > 1) {
    throw refuse(text, `is ambiguous: it happens twice in ${zone}, as the clocks go back.`);
  }
  return time.toMillis();
}

function refuse(text: string, problem: string): Refusal {
  return new Refusal("invalid", `"${text}" ${problem} ${EXAMPLES}`);
}

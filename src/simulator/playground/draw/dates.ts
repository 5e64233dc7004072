import { DateTime } from "luxon";
import type { Inline } from "../stand-in.ts";

const DATE = /<!date\^(\d+)\^([^|>^]*)[^>]*>/g;

/** Writes out each `<!date^...>`. */
export function withDates(mrkdwn: string): string {
  return mrkdwn.replace(
    DATE,
    (whole, seconds: string, format: string) => written(Number(seconds), format) ?? whole,
  );
}

/** The same in rich text. */
export function withDate(inline: Inline): Inline {
  if (inline.type !== "date") return inline;
  return { ...inline, fallback: written(inline.timestamp, inline.format) ?? inline.fallback };
}

/** As Slack does, in this computer's time zone. Nothing for a format that the bot does not use. */
function written(seconds: number, format: string): string | undefined {
  const moment = DateTime.fromSeconds(seconds, { locale: "en" });
  const days = moment.startOf("day").diff(DateTime.now().startOf("day"), "days").days;
  const day =
    Math.abs(days) <= 1
      ? moment.toRelativeCalendar({ unit: "days" })
      : moment.toFormat("d LLL yyyy");
  const text = format.replace(/\{date\w*\}/, day ?? "").replace("{time}", moment.toFormat("HH:mm"));
  return text.includes("{") ? undefined : text;
}

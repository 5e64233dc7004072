import { DateTime } from "luxon";

const DATE = /<!date\^(\d+)\^([^|>^]*)[^>]*>/g;

/** Writes out `<!date^...>` as Slack does, in this computer's time zone. */
export function withDates(mrkdwn: string): string {
  return mrkdwn.replace(DATE, (whole, seconds: string, format: string) => {
    const moment = DateTime.fromSeconds(Number(seconds), { locale: "en" });
    const days = moment.startOf("day").diff(DateTime.now().startOf("day"), "days").days;
    const day =
      Math.abs(days) <= 1
        ? moment.toRelativeCalendar({ unit: "days" })
        : moment.toFormat("d LLL yyyy");
    const text = format
      .replace(/\{date\w*\}/, day ?? "")
      .replace("{time}", moment.toFormat("HH:mm"));
    return text.includes("{") ? whole : text;
  });
}

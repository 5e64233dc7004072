import { DateTime } from "luxon";

/** `Mon 14 Mar 2027, 18:00 (Europe/Berlin)`, to echo a time back as it was understood. */
export function formatTime(at: number, zone: string): string {
  const time = DateTime.fromMillis(at, { zone, locale: "en" });
  return `${time.toFormat("ccc d LLL yyyy, HH:mm")} (${zone})`;
}

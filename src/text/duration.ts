import parseDuration from "parse-duration";
import prettyMs from "pretty-ms";
import { z } from "zod";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const LONGEST = 3650 * DAY;
const UNIT = "ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?";
// The library skips what it does not know, so "7x" or a bare "7" would pass as something else.
const SPELLING = new RegExp(`^(?:\\d+(?:\\.\\d+)? ?(?:${UNIT}) ?)+$`, "i");

/** Text such as `90m` or `1d 12h`, read as milliseconds. */
export const duration = durationFrom(0);
export const positiveDuration = durationFrom(1);

function durationFrom(shortest: number): z.ZodType<number, string> {
  return z.string().transform((text, context) => {
    const refuse = (problem: string): never => {
      const message = `"${text}" ${problem}. Write it like 30m, 4h or 7d.`;
      context.addIssue({ code: "custom", message });
      return z.NEVER;
    };
    const ms = SPELLING.test(text) ? parseDuration(text) : null;
    if (ms === null) return refuse("is not a duration");
    if (ms > LONGEST) return refuse("is longer than ten years");
    return ms < shortest ? refuse("is too short") : Math.round(ms);
  });
}

/** `45s`, `13m`, `1h 5m`, `2d 3h`: seconds only matter under a minute. */
export function formatDuration(ms: number): string {
  const step = ms < MINUTE ? SECOND : MINUTE;
  const rounded = Math.max(0, Math.floor(ms / step) * step);
  return rounded === 0 ? "0s" : prettyMs(rounded, { unitCount: 2, hideYear: true });
}

/** A duration that stays as it was typed, for a form to show again. */
export const durationText = z.string().superRefine((text, context) => {
  const message = positiveDuration.safeParse(text).error?.issues[0]?.message;
  if (message) context.addIssue({ code: "custom", message });
});

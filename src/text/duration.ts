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

const EXAMPLES = "Write it like 30m, 4h or 7d.";

/** Slips that have advice of their own. */
const SLIPS: readonly [RegExp, cause: string, advice: string][] = [
  [/^[-−–]/, "is negative", EXAMPLES],
  [
    /\d ?(mos?|mths?|months?|y|yrs?|years?)\b/i,
    "counts months or years, which vary in length",
    "Give days, like 90d.",
  ],
  [/\d,\d/, "has a comma in its number", "Write a fraction with a point, like 1.5h."],
  [/^(.*\D)?\d+$/, "is not a duration: its last number has no unit", "Write it like 7d or 1h30m."],
];

// After hours or before seconds, an M can only be minutes.
const MONTHS_OR_MINUTES = [/(?<![hH] ?[\d.]*)\d ?M(?![a-zA-Z]| ?\d+ ?[sS])/, /\d ?m ?\d+ ?[dw]/i];

/** Why the text is not certainly one length of time. */
export function lengthProblem(text: string): { cause: string; advice: string } | undefined {
  if (!SPELLING.test(text)) {
    const [, cause = "is not a duration", advice = EXAMPLES] =
      SLIPS.find(([pattern]) => pattern.test(text)) ?? [];
    return { cause, advice };
  }
  if (!MONTHS_OR_MINUTES.some((pattern) => pattern.test(text))) return undefined;
  const advice = "Write minutes like 3min, and months in days, like 90d.";
  return { cause: "is ambiguous: it could count minutes or months", advice };
}

/** Text such as `90m` or `1d 12h`, read as milliseconds. */
export const duration = durationFrom(0);
export const positiveDuration = durationFrom(1);

function durationFrom(shortest: number): z.ZodType<number, string> {
  return z.string().transform((text, context) => {
    const refuse = (cause: string, advice = EXAMPLES): never => {
      context.addIssue({ code: "custom", message: `"${text}" ${cause}. ${advice}` });
      return z.NEVER;
    };
    const problem = lengthProblem(text);
    if (problem) return refuse(problem.cause, problem.advice);
    const ms = Math.round(parseDuration(text) ?? 0);
    if (ms > LONGEST) return refuse("is longer than ten years");
    return ms < shortest ? refuse("is too short") : ms;
  });
}

/** For the config keys that have always read `10M` as minutes: such a file must still start. */
export function inAnyCase(length: z.ZodType<number, string>): z.ZodType<number, string> {
  return z
    .string()
    .transform((text) =>
      SPELLING.test(text) ? text.replace(/(?<=\d ?)m(?![a-z])/gi, "min") : text,
    )
    .pipe(length);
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

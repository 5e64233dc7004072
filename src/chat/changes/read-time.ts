import { z } from "zod";
import type { Needs } from "../../operations/services.ts";
import { formatTime } from "../../text/format-time.ts";
import { needsZone, parseTime } from "../../text/parse-time.ts";
import { Refusal } from "../../text/refusal.ts";

export const momentSchema = z.object({
  at: z.number(),
  /** How it was understood, to echo back. */
  echo: z.string(),
});

export type Moment = z.output<typeof momentSchema>;

/** Reads a future time in the user's own Slack time zone. */
export async function readTime(
  { access, now }: Needs<"access" | "now">,
  user: string,
  text: string,
): Promise<Moment> {
  const own = await access.timeZoneOf(user);
  if (own === undefined && needsZone(text)) {
    const next = 'Give a delay ("in 2h") or name the zone ("2027-03-14 18:00 UTC").';
    throw new Refusal("invalid", `Slack did not tell me your time zone. ${next}`);
  }
  const zone = own ?? "UTC";
  const at = parseTime(text, zone, now());
  return { at, echo: formatTime(at, zone) };
}

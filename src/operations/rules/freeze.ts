import { z } from "zod";
import type { Operation } from "../../store/operation-record.ts";
import { formatTime } from "../../text/format-time.ts";
import type { Breach, Facts } from "./breach.ts";

export const freezeSchema = z.object({
  /** Of a recurring freeze, each time has its own. */
  id: z.string(),
  appliances: z.array(z.string()),
  /** The reason that was given, or the name in the config. */
  label: z.string(),
  /** Who froze it, if it is not from the config. */
  by: z.string().optional(),
  startsAt: z.number(),
  endsAt: z.number(),
  /** In which its times are told, where Slack cannot put them in the reader's. */
  zone: z.string(),
});

/** A time in which no change is sent. */
export type Freeze = z.output<typeof freezeSchema>;

export function freezeRule(
  { appliance, dueAt = 0 }: Pick<Operation, "appliance" | "dueAt">,
  { freezes, now }: Pick<Facts, "freezes" | "now">,
): Breach[] {
  return freezes.map(({ id, label, by, endsAt, zone }) => {
    const tense = dueAt > now ? "will be frozen at that time," : "is frozen";
    const why = by ? `Reason: ${label.replace(/\.$/, "")}` : `That is the freeze "${label}"`;
    return {
      rule: "freeze",
      key: id,
      text: `The appliance ${appliance} ${tense} until ${formatTime(endsAt, zone)}. ${why}.`,
      wayOn: "Hold it until after that with `--at`.",
    };
  });
}

import { z } from "zod";
import { COMPLIANCES, HEALTHS } from "../asm/index.ts";

/** What the appliance's list says of a device. Nothing else of its record is ever stored. */
export const listedSchema = z.object({
  id: z.string(),
  name: z.string(),
  serviceTag: z.string().optional(),
  ipAddress: z.string().optional(),
  model: z.string().optional(),
  type: z.string(),
  state: z.string(),
  managed: z.boolean(),
  health: z.enum(HEALTHS),
  healthMessage: z.string().optional(),
  compliance: z.enum(COMPLIANCES),
  chassisId: z.string().optional(),
  inUse: z.boolean().optional(),
});

const change = z.object({
  at: z.number(),
  health: z.enum(HEALTHS),
  message: z.string().optional(),
});

export const deviceSchema = listedSchema.extend({
  /** Its last few changes of health, oldest first. */
  history: z.array(change),
  /** The last health that said anything. Unset for a device that has always been unknown. */
  lastKnown: z.enum(["green", "yellow", "red"]).optional(),
  /** Since when it has not been green. */
  unwellSince: z.number().optional(),
  /** The ids that it had before it was discovered again, oldest first. */
  formerIds: z.array(z.string()).optional(),
});

/** A device as the poller last saw it. */
export type StoredDevice = z.output<typeof deviceSchema>;

export function isBehind({ compliance }: Pick<StoredDevice, "compliance">): boolean {
  return compliance === "noncompliant" || compliance === "update_required";
}

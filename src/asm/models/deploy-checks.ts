import { z } from "zod";
import { many, maybeFlag, number, requiredText, text } from "./fields.ts";
import { messages } from "./messages.ts";

export interface Validation {
  valid: boolean;
  messages: string[];
}

export interface ServerAvailability {
  requested: number;
  selected: number;
  /** The ids of those that it would take, where it says. */
  selectedIds?: string[];
  /** A reason is the appliance's own word, such as `RAID` or `NIC_CAPS`. */
  rejected: { refId: string; reason: string }[];
  failedPool?: string | undefined;
}

export const validation = z.object({
  deploymentValid: z.object({ valid: maybeFlag.pipe(z.boolean()), messages }),
});

const serverVerdict = z
  .object({ refId: requiredText, reason: text })
  .transform(({ refId, reason = "unknown" }) => ({ refId, reason }));

export const serverAvailability = z
  .object({
    numberRequestedServers: number.pipe(z.number()),
    numberSelectedServers: number,
    selectedServers: many(z.unknown()),
    rejectedServers: many(serverVerdict),
    failedPoolName: text,
  })
  .transform(
    (wire): ServerAvailability => ({
      requested: wire.numberRequestedServers,
      selected: wire.numberSelectedServers ?? wire.selectedServers.length,
      selectedIds: wire.selectedServers.flatMap(
        (each) => serverVerdict.safeParse(each).data?.refId ?? [],
      ),
      rejected: wire.rejectedServers,
      failedPool: wire.failedPoolName,
    }),
  );

import { z } from "zod";

const standing = z.object({
  /** Counts the times that someone was woken for the incident. */
  round: z.number(),
  severity: z.enum(["critical", "warning"]),
  status: z.enum(["firing", "acknowledged", "silenced", "resolved"]),
});

/** What one pager holds once its lane is empty. Both additions are digests. */
export const heldSchema = standing.extend({ account: z.string(), gist: z.string() });

export const pageSchema = standing.extend({
  /** The appliance's name at the first page. It is part of an alert's identity, so it stays. */
  source: z.string(),
  /** By name, until each has been told that it is resolved. */
  pagers: z.record(z.string(), heldSchema),
});

/** What the pagers have been told of an incident. */
export type PageState = z.output<typeof pageSchema>;
export type Held = z.output<typeof heldSchema>;

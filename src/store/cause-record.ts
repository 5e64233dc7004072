import { z } from "zod";

const fault = z.object({
  severity: z.enum(["warning", "critical"]),
  /** Without it, `problem` is a sentence of the iDRAC's own. */
  part: z.string().optional(),
  problem: z.string(),
  note: z.string().optional(),
  slot: z.string().optional(),
  model: z.string().optional(),
  partNumber: z.string().optional(),
});

/** What a failing server's iDRAC said. */
export const causeSchema = z.object({
  at: z.number(),
  /** Which spell of bad health it was read for. It explains no other. */
  spell: z.string(),
  /** The worst first. */
  faults: z.array(fault),
  /** The subsystems that the iDRAC marks as unwell, and that no fault explains. */
  flagged: z.array(z.string()),
  /** The areas that could not be read, or not whole. */
  unread: z.array(z.object({ area: z.string(), why: z.string() })),
  /** Why nothing at all could be read. */
  failure: z.string().optional(),
  /** Set where another try may show more. */
  retry: z.object({ at: z.number(), tries: z.number() }).optional(),
});

export type Cause = z.output<typeof causeSchema>;
export type Fault = z.output<typeof fault>;

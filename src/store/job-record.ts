import { z } from "zod";

/** Where a request came from, which decides how it can be answered. */
const origin = z.object({
  /** `message` and `private-message` are clicks. `mention` and `direct` are what someone wrote. */
  surface: z.enum(["command", "message", "private-message", "modal", "home", "mention", "direct"]),
  /** What the command is called in Slack, which the config may not have been told. */
  command: z.string().optional(),
  channel: z.string().optional(),
  responseUrl: z.string().optional(),
  /** Set for what was written in this thread, and for a click on what shows only there. */
  threadTs: z.string().optional(),
  triggerId: z.string().optional(),
  viewId: z.string().optional(),
  /** Slack knows the modal by this from when the acknowledgement has reached it. */
  externalId: z.string().optional(),
});

/** `key` is the same when Slack delivers a payload twice. */
const base = z.object({ key: z.string(), user: z.string(), origin });

/** The requests that can be stored before they are acknowledged. They hold no form input. */
export const jobSchema = z.discriminatedUnion("type", [
  base.extend({ type: z.literal("command"), text: z.string() }),
  base.extend({ type: z.literal("click"), action: z.string(), value: z.string() }),
]);

export type Origin = z.output<typeof origin>;
export type Job = z.output<typeof jobSchema>;

export type Asked = z.output<typeof base>;

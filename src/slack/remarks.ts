import { z } from "zod";
import type { Origin, Remark } from "./requests.ts";

const timestamp = z.string().regex(/^\d+\.\d+$/);

/** Slack sends a mention again when it is edited, and two bots could answer each other for ever. */
const written = z.object({
  user: z.string(),
  text: z.string(),
  channel: z.string(),
  ts: timestamp,
  thread_ts: timestamp.optional(),
  subtype: z.enum(["thread_broadcast", "file_share"]).optional(),
  edited: z.never().optional(),
  bot_id: z.null().optional(),
});

const OPENING = /^\s*(?:(?:hey|hi|hello|ok|please)[\s,]+)?<@(\w+)(?:\|[^>]*)?>[\s,:]*/i;

/** The event of a mention or a direct message, as a person first sent it. */
export const remark = z
  .object({
    authorizations: z.array(z.object({ user_id: z.string() })).default([]),
    event: z.union([
      written.extend({ type: z.literal("app_mention") }),
      written.extend({ type: z.literal("message"), channel_type: z.literal("im") }),
    ]),
  })
  .transform(({ authorizations, event }): Remark => {
    const { user, channel, ts, thread_ts: threadTs } = event;
    const surface = event.type === "message" ? "direct" : "mention";
    const origin: Origin = { surface, channel, threadTs };
    const [opening = "", named] = OPENING.exec(event.text) ?? [];
    const isNamedFirst = authorizations.some(({ user_id }) => user_id === named);
    const text = event.text.slice(isNamedFirst ? opening.length : 0);
    const isAddressed = isNamedFirst || surface === "direct";
    // A message runs once, whichever event brings it.
    return { type: "remark", key: `remark:${channel}:${ts}`, user, origin, text, isAddressed };
  });

import type { Needs } from "../../operations/services.ts";
import { section } from "../../slack/blocks.ts";
import { type Content, type Message, message } from "../../slack/message.ts";
import { channelLink, code, md } from "../../slack/mrkdwn.ts";
import type { Upload } from "../../slack/surfaces.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Call, Subject } from "../declare/call.ts";

export interface Export extends Upload, Subject {
  /** The command, as the audit trail names it. */
  action: string;
  notes: Content;
}

/** Posts a file where the command was typed. Data leaves with it, so it is audited. */
export async function exportFile(
  { surfaces, store }: Needs<"store" | "surfaces">,
  { user, origin: { channel } }: Call,
  { filename: wanted, content, notes, ...audited }: Export,
): Promise<Message> {
  if (!channel) throw new Refusal("usage", "Run this in the channel where the file should go.");
  const filename = wanted.replace(/[^\p{L}\p{N}._-]+/gu, "-");
  await surfaces.upload(channel, { filename, content });
  await store.audit.add({
    ...audited,
    actor: user,
    channel,
    outcome: "exported",
    detail: filename,
  });
  const text = md`📎 I posted ${code(filename)} in ${channelLink(channel)}.`;
  return message(text, [section(text), ...notes]);
}

import { z } from "zod";
import type { Services } from "../services.ts";
import { message } from "../slack/message.ts";
import { channelLink, type Mrkdwn, md } from "../slack/mrkdwn.ts";
import { isPerson } from "../slack/outbox/chat.ts";
import type { Trouble } from "../slack/outbox/sender.ts";
import type { Queries } from "../store/store.ts";
import { DAY } from "../text/duration.ts";
import { isRetired, leaveChannel } from "./leave-channel.ts";

const ADVICE: Readonly<Record<string, string>> = {
  not_in_channel: "Invite me to it.",
  channel_not_found: "Invite me to it, or correct its id in the config.",
  is_archived: "Unarchive it, or name another channel in the config.",
  restricted_action: "Allow me to post in it.",
};

/** Tells the log, and whoever can help, that Slack will not take something. Once a day at most. */
export async function reportTrouble(services: Services, trouble: Trouble): Promise<void> {
  const { store, access, log } = services;
  const { kind, code, channel, card } = trouble;
  if (kind === "channel" && isRetired(services, channel)) return leaveChannel(services, channel);
  const id = `trouble:${code}:${channel}`;
  if (await store.notes.get(id, z.literal(true))) return;
  log.error({ code, channel, card }, "Slack refused a message");

  const news = isPerson(channel) ? undefined : newsOf(trouble);
  const admins = news ? (await access.holders("admin")).users : [];
  await store.transaction(async (tx) => {
    // A post and an edit can meet the same trouble at once.
    if (await tx.notes.get(id, z.literal(true))) return;
    await tx.notes.put(id, true, DAY);
    for (const admin of admins) await tx.outbox.post(admin, message(md`⚠️ ${news ?? ""}`));
  });
}

export async function reportDeleted(tx: Queries, card: string): Promise<void> {
  await tx.outbox.reply(card, message("♻️ A card of this thread was deleted, so I posted it anew."));
}

function newsOf({ kind, code, channel }: Trouble): Mrkdwn | undefined {
  const where = channelLink(channel);
  if (kind === "channel") {
    return md`I cannot post in ${where} (${code}). ${ADVICE[code] ?? ""} Its messages wait until then.`;
  }
  if (kind === "refused")
    return md`Slack refuses a message in ${where} (${code}). I will keep trying.`;
  if (kind !== "frozen") return undefined;
  return md`Slack no longer lets me edit some cards in ${where} (${code}). Their threads stay current.`;
}

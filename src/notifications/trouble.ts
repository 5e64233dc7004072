import { z } from "zod";
import type { Needs } from "../operations/services.ts";
import { message } from "../slack/message.ts";
import { channelLink, type Mrkdwn, md } from "../slack/mrkdwn.ts";
import { isPerson } from "../slack/outbox/chat.ts";
import type { Trouble } from "../slack/outbox/sender.ts";
import type { Queries } from "../store/store.ts";
import { DAY } from "../text/duration.ts";

const ADVICE: Readonly<Record<string, string>> = {
  not_in_channel: "Invite me to it.",
  channel_not_found: "Invite me to it, or correct its id in the config.",
  is_archived: "Unarchive it, or name another channel in the config.",
  is_inactive: "Unarchive it, or name another channel in the config.",
};

const ADVICE_BY_KIND: Readonly<Partial<Record<Trouble["kind"], string>>> = {
  "read-only": "Allow me to post in it, or name another channel in the config.",
  barred: "Ask a workspace admin to lift the restriction on the app.",
};

/** Tells the log, and whoever can help, that Slack will not take something. Once a day at most. */
export async function reportTrouble(
  services: Needs<"access" | "log" | "store">,
  trouble: Trouble,
): Promise<void> {
  const { store, access, log } = services;
  const { code, channel, card, outcome } = trouble;
  const id = `trouble:${code}:${channel}:${outcome}`;
  if (await store.notes.get(id, z.literal(true))) return;
  log.error({ code, channel, card, outcome }, "Slack refused a message");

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

function newsOf({ kind, code, channel, outcome }: Trouble): Mrkdwn | undefined {
  if (kind === "token" || kind === "scope") return undefined;
  const where = md`${channelLink(channel)} (${code})`;
  if (outcome === "replaced")
    return md`Slack no longer lets me edit some cards in ${where}. I post them anew when there is news.`;
  const advice = ADVICE[code] ?? ADVICE_BY_KIND[kind];
  const fault = advice
    ? md`I cannot post in ${where}. ${advice}`
    : md`Slack refuses a message in ${where}.`;
  const next = {
    waits: "Its messages wait, and whoever must act on one gets a direct message.",
    diverted: "What it refuses goes to my other channel, or failing that to an admin.",
    dropped: "No other place took it, so I have given it up.",
  }[outcome];
  return md`${fault} ${next}`;
}

import { z } from "zod";
import type { Needs } from "../operations/services.ts";
import { message } from "../slack/message.ts";
import { type Mrkdwn, md } from "../slack/mrkdwn.ts";
import { APP_TOKEN_ADVICE } from "../slack/socket-mode.ts";
import type { Queries } from "../store/store.ts";
import { DAY } from "../text/duration.ts";
import { adminReaders } from "./admin-readers.ts";

const TOLD = "trouble:app-token";

/** Tells the admins that the bot cannot hear, and later that it can. All replicas tell once. */
export async function reportAppToken(
  services: Needs<"access" | "config" | "store">,
  refusal: string | undefined,
): Promise<void> {
  const { store } = services;
  const isNews = async ({ notes }: Queries): Promise<boolean> =>
    ((await notes.get(TOLD, z.literal(true))) ?? false) !== (refusal !== undefined);
  if (!(await isNews(store))) return;
  const readers = await adminReaders(services);
  await store.transaction(async (tx) => {
    if (!(await isNews(tx))) return;
    await (refusal ? tx.notes.put(TOLD, true, 7 * DAY) : tx.notes.remove(TOLD));
    for (const reader of readers) await tx.outbox.post(reader, message(newsOf(refusal)));
  });
}

function newsOf(refusal: string | undefined): Mrkdwn {
  if (!refusal) return md`✅ Slack takes \`SLACK_APP_TOKEN\` again, so commands and buttons work.`;
  const cost = "Commands and buttons will not reach me. Alerts and cards still go out.";
  const next = md`${APP_TOKEN_ADVICE} Then restart me with it.`;
  return md`⚠️ Slack refuses \`SLACK_APP_TOKEN\` (${refusal}). ${cost} ${next}`;
}

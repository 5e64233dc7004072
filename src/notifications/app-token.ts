import { z } from "zod";
import type { Services } from "../services.ts";
import { message } from "../slack/message.ts";
import { type Mrkdwn, md } from "../slack/mrkdwn.ts";
import { APP_TOKEN_ADVICE } from "../slack/socket-mode.ts";
import type { Queries } from "../store/store.ts";
import { DAY } from "../text/duration.ts";

const TOLD = "trouble:app-token";

/** Tells the admins that the bot cannot hear, and later that it can. All replicas tell once. */
export async function reportAppToken(
  { store, access }: Services,
  refusal: string | undefined,
): Promise<void> {
  const isNews = async ({ notes }: Queries): Promise<boolean> =>
    ((await notes.get(TOLD, z.literal(true))) ?? false) !== (refusal !== undefined);
  if (!(await isNews(store))) return;
  const admins = (await access.holders("admin")).users;
  await store.transaction(async (tx) => {
    if (!(await isNews(tx))) return;
    await (refusal ? tx.notes.put(TOLD, true, 7 * DAY) : tx.notes.remove(TOLD));
    for (const admin of admins) await tx.outbox.post(admin, message(newsOf(refusal)));
  });
}

function newsOf(refusal: string | undefined): Mrkdwn {
  if (!refusal) return md`✅ Slack takes \`SLACK_APP_TOKEN\` again, so commands and buttons work.`;
  const cost = "Commands and buttons will not reach me. Alerts and cards still go out.";
  const next = md`${APP_TOKEN_ADVICE} Then restart me with it.`;
  return md`⚠️ Slack refuses \`SLACK_APP_TOKEN\` (${refusal}). ${cost} ${next}`;
}

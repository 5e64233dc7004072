import type { Needs } from "../operations/services.ts";
import { type Mrkdwn, md } from "../slack/mrkdwn.ts";
import { APP_TOKEN_ADVICE } from "../slack/socket-mode.ts";
import { tellAdminsOfChange } from "./tell-admins.ts";

/** Tells the admins that the bot cannot hear, and later that it can. */
export function reportAppToken(
  services: Needs<"access" | "config" | "store">,
  refusal: string | undefined,
): Promise<void> {
  return tellAdminsOfChange(services, "app-token", refusal !== undefined, newsOf(refusal));
}

function newsOf(refusal: string | undefined): Mrkdwn {
  if (!refusal) return md`✅ Slack takes \`SLACK_APP_TOKEN\` again, so commands and buttons work.`;
  const cost = "Commands and buttons will not reach me. Alerts and cards still go out.";
  const next = md`${APP_TOKEN_ADVICE} Then restart me with it.`;
  return md`⚠️ Slack refuses \`SLACK_APP_TOKEN\` (${refusal}). ${cost} ${next}`;
}

import type { Environment } from "../../config/environment.ts";
import type { Failure } from "../../slack/failure.ts";
import { EVENTS_PATH } from "../../slack/http-mode.ts";
import type { Identity } from "../../slack/identity.ts";
import type { Probes } from "../../slack/probes.ts";
import { APP_TOKEN_ADVICE, isRefusal } from "../../slack/socket-mode.ts";
import { type Finding, failed, ok, unanswered, unchecked } from "../finding.ts";

export async function checkBotToken(
  probes: Probes,
): Promise<{ finding: Finding; identity?: Identity }> {
  const answer = await probes.identity();
  if (answer.failure) {
    const advice = "Reinstall the app and copy the token from its OAuth & Permissions page.";
    return { finding: refused("SLACK_BOT_TOKEN", answer.failure, advice) };
  }
  const identity = answer.value;
  return { finding: ok(`SLACK_BOT_TOKEN works in ${identity.workspaceUrl}`), identity };
}

/** How Slack's requests get in: by a socket, or by HTTP. */
export async function checkEntrance(
  probes: Probes,
  env: Pick<Environment, "SLACK_APP_TOKEN" | "SLACK_SIGNING_SECRET">,
): Promise<Finding> {
  if (env.SLACK_APP_TOKEN) return checkAppToken(probes, env.SLACK_APP_TOKEN);
  if (!env.SLACK_SIGNING_SECRET) return unchecked("SLACK_APP_TOKEN needs to be mended first.");
  return unchecked(
    "HTTP mode: only a request from Slack can prove SLACK_SIGNING_SECRET.",
    `Start the bot, point the app's request URLs at ${EVENTS_PATH}, and try \`/asm whoami\`.`,
    "Its options load URL (message_menu_options_url) must point there too, or forms cannot search.",
  );
}

async function checkAppToken(probes: Probes, token: string): Promise<Finding> {
  const { failure } = await probes.appToken(token);
  if (!failure) return ok("SLACK_APP_TOKEN works: Slack offers a Socket Mode connection.");
  return refused("SLACK_APP_TOKEN", failure, APP_TOKEN_ADVICE);
}

function refused(name: string, failure: Failure, advice: string): Finding {
  if (!isRefusal(failure)) return unanswered(name, failure);
  return failed(`Slack refused ${name} (${failure.code}).`, advice);
}

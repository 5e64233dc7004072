import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { SetupError } from "../text/refusal.ts";
import { classify } from "./failure.ts";

const authTest = z
  .object({
    url: z.url(),
    team_id: z.string().optional(),
    is_enterprise_install: z.boolean().catch(false),
    enterprise_id: z.string().nullish(),
    user_id: z.string(),
    bot_id: z.string(),
    response_metadata: z.object({ scopes: z.array(z.string()).optional() }).optional(),
  })
  .transform((reply) => ({
    workspaceUrl: reply.url.replace(/\/*$/, "/"),
    teamId: reply.team_id,
    enterpriseId: reply.enterprise_id ?? undefined,
    isOrgWide: reply.is_enterprise_install,
    userId: reply.user_id,
    botId: reply.bot_id,
    scopes: reply.response_metadata?.scopes,
  }));

/** Who the bot is in Slack. */
export type Identity = z.output<typeof authTest>;

async function identify(web: WebClient): Promise<Identity> {
  try {
    return authTest.parse(await web.auth.test());
  } catch (error) {
    const failure = classify(error);
    if (failure?.kind !== "token") throw error;
    throw new SetupError(
      `Slack refused SLACK_BOT_TOKEN (${failure.code}). ` +
        "Reinstall the app and copy the token from its OAuth & Permissions page.",
      { cause: error },
    );
  }
}

/** Asks once and remembers. A failure is not remembered, so the bot can start while Slack is down. */
export function rememberIdentity(web: WebClient): () => Promise<Identity> {
  let identity: Promise<Identity> | undefined;
  return () => {
    identity ??= identify(web).catch((error: unknown) => {
      identity = undefined;
      throw error;
    });
    return identity;
  };
}

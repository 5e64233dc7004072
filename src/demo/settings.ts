import type { Variables } from "../config/environment.ts";
import type { SimulatedAppliance } from "../simulator/appliance/index.ts";
import type { SimulatedSlack } from "../simulator/slack/index.ts";

/** The config of an appliance that is simulated. */
export function applianceConfig(appliance: SimulatedAppliance): Record<string, unknown> {
  const { url, username, password, fingerprint } = appliance;
  return { url, username, password, tls: { fingerprint } };
}

/** The whole environment of a bot that talks to the stand-in. Nothing is inherited. */
export function slackVariables(
  slack: SimulatedSlack,
  mode: "socket" | "http" = "socket",
): Variables {
  const entry =
    mode === "socket"
      ? { SLACK_APP_TOKEN: slack.appToken }
      : { SLACK_SIGNING_SECRET: slack.signingSecret };
  return { ...entry, SLACK_BOT_TOKEN: slack.botToken, SLACK_API_URL: slack.apiUrl, PORT: "0" };
}

import { APP, TEAM } from "../workspace/directory.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Courier } from "./courier.ts";

/** What an app must have been granted for each event, besides subscribing to it. */
const SCOPES = {
  app_home_opened: undefined,
  app_mention: "app_mentions:read",
  "message.im": "im:history",
};

export interface Redelivery {
  /** Sends the event this many more times, as Slack does when it misses an acknowledgement. */
  retries?: number;
}

/** Tells the app of an event, if it has asked for such events and may have them. */
export async function sendEvent(
  { workspace, courier }: { workspace: Workspace; courier: Courier },
  subscription: keyof typeof SCOPES,
  event: object,
  { retries = 0 }: Redelivery = {},
): Promise<void> {
  const scope = SCOPES[subscription];
  if (!workspace.events.includes(subscription)) return;
  if (scope && !workspace.scopes.includes(scope)) return;
  const payload = {
    type: "event_callback",
    team_id: TEAM.id,
    api_app_id: APP.id,
    event_id: workspace.newId("Ev"),
    event_time: Math.floor(workspace.now() / 1000),
    authorizations: [{ team_id: TEAM.id, user_id: APP.userId, is_bot: true }],
    event,
  };
  for (let attempt = 0; attempt <= retries; attempt++) {
    const retry = attempt > 0 && { retry_attempt: attempt, retry_reason: "timeout" };
    await courier.deliver({ type: "events_api", payload, ...retry });
  }
}

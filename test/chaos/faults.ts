const SLACK_METHODS = [
  ...Array(4).fill("chat.postMessage"),
  "chat.update",
  "conversations.history",
  "conversations.replies",
  "response_url",
];

const SLACK_FAULTS = [
  { kind: "rate-limit", retryAfter: 1 },
  { kind: "error", error: "ratelimited" },
  { kind: "http", status: 500 },
  { kind: "http", status: 503 },
  { kind: "lose-reply" },
  { kind: "half-succeed" },
  { kind: "delay", ms: 4000 },
  { kind: "hang" },
];

const READ_FAULTS = ["hang", "reset", "cut-off", "html", "repeat-rows", "malformed-row"];
const WRITE_FAULTS = ["lose-reply", "cut-off", "reset"];
const PAGER_FAULTS = [
  "lose-reply",
  "lose-reply",
  "reset",
  "hang",
  { status: 429 },
  { status: 503 },
];

/** Sets one fault in the bot's way, and one in a pager's. */
export function injectFault({ slack, appliance, database, pagers }, { pick }) {
  const inSlack = () => slack.inject({ method: pick(SLACK_METHODS), fault: pick(SLACK_FAULTS) });
  const inAppliance = (method, path, kinds) => () =>
    appliance.inject({ method, path, times: 1, fault: { kind: pick(kinds) } });
  pick([
    ...Array(5).fill(inSlack),
    () => pick([slack.refreshSockets, slack.dropSockets, () => slack.failReconnects(1)])(),
    inAppliance("GET", /Deployment/, READ_FAULTS),
    inAppliance("GET", /ManagedDevice/, READ_FAULTS),
    inAppliance(pick(["POST", "PUT"]), /^\/Deployment(\/(?!filter)[^/]+)?$/, WRITE_FAULTS),
    appliance.expireKeys,
    ...(database.disconnect ? [() => void database.disconnect()] : []),
  ])();
  pick(pagers.all).inject(pick(PAGER_FAULTS));
}

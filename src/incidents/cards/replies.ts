import { oncallOf } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mention, mentions } from "../../slack/mrkdwn.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { formatDuration } from "../../text/duration.ts";
import { clip } from "../../text/words.ts";
import { worstOf } from "../rules/standing.ts";
import type { AlertReason, Effect } from "../rules/terms.ts";
import { troubleOf } from "./blindness.ts";
import { silenceLine } from "./card.ts";
import { headline, subjectOf } from "./headline.ts";
import { firstNames, HEALTH_ICONS, short } from "./labels.ts";

type ForDeployment = Extract<Effect, { reason: "deployment-affected" }>;
type ForThread = Exclude<Effect, ForDeployment | { reason: "opened" }>;

const ALERT_LEADS: Readonly<Record<AlertReason, string>> = {
  worsened: "It got worse",
  rearmed: "Failing again",
  "silence-ended": "The silence has ended",
  "new-failure": "A new failure",
};

/** Whether someone must notice it. */
export function isAlert({ reason }: Effect): boolean {
  return reason === "opened" || reason === "escalated" || reason in ALERT_LEADS;
}

export function replyFor(config: Config, incident: Incident, effect: ForThread): Message {
  return message(replyText(config, incident, effect));
}

function replyText(config: Config, incident: Incident, effect: ForThread): Mrkdwn {
  const { icon, title } = headline(incident);
  const settling = formatDuration(config.alerts.settleAfter);
  switch (effect.reason) {
    case "recovered":
      return md`${icon} *${title}.* I will close this if it holds for ${settling}.`;
    case "relapsed":
      return md`${icon} Failing again: ${stateOf(incident, effect.members)}`;
    case "joined":
      return md`${icon} Failing too: ${stateOf(incident, effect.members)}`;
    case "flapping":
      return md`🔁 *Flapping: ${firstNames(effect.members)}.* Further changes show on the card only.`;
    case "silenced":
      return join([silenceLine(effect.members, incident.members), title]);
    case "closed":
      return md`${icon} *${title}.* This incident is closed.`;
    case "escalated": {
      const waited = Math.max(...effect.tiers.map(({ after }) => after));
      const whom = effect.tiers.flatMap(({ notify }) => notify ?? oncallOf(config));
      const news = md`🚨 *Not acknowledged after ${formatDuration(waited)}:* ${title}.`;
      return md`${news} ${mentions(whom)}`;
    }
    default: {
      const worst = worstOf(effect.members) ?? "red";
      const news = md`${ALERT_LEADS[effect.reason]}: ${stateOf(incident, effect.members)}`;
      const oncall = worst === "red" && mentions(oncallOf(config));
      return join([HEALTH_ICONS[worst], oncall, news], " ");
    }
  }
}

export function deploymentLine({ deployment, members, mentionsOwner }: ForDeployment): Message {
  const owner = mentionsOwner && deployment.owner && mention(deployment.owner);
  const icon = HEALTH_ICONS[worstOf(members) ?? "red"];
  return message(
    join([icon, owner, md`In *${short(deployment.name)}*, ${deviceState(members)}`], " "),
  );
}

function stateOf(incident: Incident, members: Member[]): Mrkdwn {
  if (incident.kind !== "appliance") return deviceState(members);
  return withCause(`${subjectOf(incident)} ${members.map(troubleOf).join(" and ")}`, members);
}

function deviceState(members: Member[]): Mrkdwn {
  const severities = [...new Set(members.map(({ severity }) => severity))].join(" or ");
  return withCause(
    `${firstNames(members)} ${members.length > 1 ? "are" : "is"} ${severities}`,
    members,
  );
}

function withCause(state: string, members: Member[]): Mrkdwn {
  const [cause, ...others] = new Set(members.map((member) => member.message));
  return join([md`*${state}.*`, others.length === 0 && cause && clip(cause, 300)], " ");
}

import { oncallOf } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";
import { actions, type Block, button, context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import {
  code,
  join,
  type Mrkdwn,
  md,
  mention,
  mentions,
  type Text,
  time,
} from "../../slack/mrkdwn.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { asWritten } from "../../text/command-name.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip, count } from "../../text/words.ts";
import { lacksAck } from "../rules/acknowledge.ts";
import { DEPLOYMENTS_SHOWN } from "../rules/affected.ts";
import { isFailing, isFlapping, isLive, needsOncall } from "../rules/standing.ts";
import { blindnessOf } from "./blindness.ts";
import { incidentButtons, UNSILENCE } from "./buttons.ts";
import { briefCause, causeLines } from "./causes.ts";
import { diagnosisLines } from "./diagnosis.ts";
import { headline, leadOf, tally } from "./headline.ts";
import { affectedLabel, doubtAbout, firstNames, identityLine } from "./labels.ts";
import { ownAlertLines } from "./own-alerts.ts";

type Line = Text | false | undefined;

const SILENCES_SHOWN = 3;

/** It may be posted late or anew, so it mentions on-call only while a red is unanswered. */
export function incidentCard(config: Config, incident: Incident): Message {
  const { id, kind, appliance, members } = incident;
  const { icon, title } = headline(incident);
  const oncall = members.some(needsOncall) && mentions(oncallOf(config));
  const isAmongSeveral = Object.keys(config.appliances).length > 1 && kind !== "appliance";
  const where = isAmongSeveral && `on ${appliance}`;
  return message(notification(incident, join([icon, title, where], " ")), [
    section(join([md`${icon} *${title}*`, where, oncall], " ")),
    lines(whatHappened(incident)),
    lines([...diagnosisLines(incident), ...ownAlertLines(incident)]),
    lines([deploymentsLine(incident), flapLine(members), ackLine(members)]),
    silenceBlocks(members),
    actions(incidentButtons(config, incident)),
    context(join([...times(config, incident), code(id)])),
  ]);
}

/** All that a lock screen shows: what failed, why, and what is wanted. */
function notification(incident: Incident, heading: Mrkdwn): Mrkdwn {
  const failing = incident.members.filter(isFailing);
  const names = !leadOf(incident) && failing.length > 0 && firstNames(failing, 2);
  const wanted = failing.some(lacksAck) && "Please acknowledge.";
  return join([heading, names, briefCause(incident), wanted]);
}

function whatHappened(incident: Incident): Line[] {
  const { kind, members } = incident;
  const lead = leadOf(incident);
  const identity = lead && identityLine(lead).source !== "" && identityLine(lead);
  if (!lead || (members.length > 1 && kind !== "appliance")) {
    const causes = causeLines(incident);
    const isRedundant = causes.length === 1 && members.every(isFailing);
    return [
      identity,
      !isRedundant && tally(incident),
      ...(causes.length > 0 ? causes : [firstNames(members, 5)]),
    ];
  }
  const doubt = doubtAbout(lead);
  const isBlind = kind === "appliance" && isFailing(lead);
  return [
    lead.message &&
      md`${isFailing(lead) ? "" : `It was ${lead.severity}: `}${clip(lead.message, 600)}`,
    identity,
    doubt && `It is ${doubt}, which is not a recovery.`,
    isBlind && blindnessOf(lead),
  ];
}

function deploymentsLine({ deployments, members }: Incident): Line {
  if (deployments.length === 0) return undefined;
  const shown = join(deployments.slice(0, DEPLOYMENTS_SHOWN).map(affectedLabel), ", ");
  const more = deployments.length - DEPLOYMENTS_SHOWN;
  const verb = members.some(isFailing) ? "Affects" : "It affected";
  return md`${verb} ${shown}${more > 0 ? ` and ${more} more` : ""}`;
}

function flapLine(members: Member[]): Line {
  const flapping = members.filter(isFlapping);
  const [first] = flapping;
  if (!first) return undefined;
  if (members.length > 1) return md`🔁 Flapping: ${firstNames(flapping)}`;
  return md`🔁 It is flapping: ${first.changes} changes, the last ${time(first.changedAt)}`;
}

function ackLine(members: Member[]): Line {
  const failing = members.filter(isFailing);
  const acks = failing.flatMap(({ ack }) => ack ?? []).sort((a, b) => b.at - a.at);
  const [latest] = acks;
  if (!latest) return undefined;
  const open = failing.length - acks.length;
  const rest = open > 0 ? `, but not for ${count(open, "later failure")}` : "";
  return md`👀 Acknowledged by ${mention(latest.by)} ${time(latest.at)}${rest}`;
}

function silenceBlocks(members: Member[]): Block[] {
  const silenced = members.filter(({ silence }) => silence);
  const groups = [...groupBy(silenced, ({ silence }) => silence?.id).values()];
  const blocks = groups
    .slice(0, SILENCES_SHOWN)
    .map((group) =>
      section(silenceLine(group, members), button(UNSILENCE, group[0]?.silence?.id ?? "")),
    );
  const more = groups.length - blocks.length;
  if (more === 0) return blocks;
  return [...blocks, context(`${count(more, "more silence")}: \`/asm silences\` lists them.`)];
}

/** For members that share one silence. It names them unless they are all that the card follows. */
export function silenceLine(group: Member[], all: Member[]): Mrkdwn {
  const silence = group[0]?.silence;
  if (!silence) return md``;
  const which = group.length < all.filter(isLive).length ? ` for ${firstNames(group)}` : "";
  const line = md`🔕 Silenced${which} by ${mention(silence.by)} until ${time(silence.endsAt)}`;
  return join([line, silence.reason && asWritten(clip(silence.reason, 150))], ": ");
}

function times({ alerts }: Config, { members, closedAt }: Incident): Line[] {
  const began = members.reduce((first, { since }) => Math.min(first, since), Infinity);
  const changed = members.reduce((last, { changedAt }) => Math.max(last, changedAt), 0);
  if (closedAt !== undefined) return [md`Began ${time(began)}`, md`Closed ${time(closedAt)}`];
  if (members.some(isFailing)) return [md`Since ${time(began)}`];
  return [md`Began ${time(began)}`, md`Closes ${time(changed + alerts.settleAfter)} if this holds`];
}

import { positional } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { whoIsOnIt } from "../../incidents/cards/brief.ts";
import { DETAILS } from "../../incidents/cards/buttons.ts";
import { causeHistoryLines } from "../../incidents/cards/diagnosis.ts";
import { headline, tally } from "../../incidents/cards/headline.ts";
import { affectedLabel, historyLines, memberRow } from "../../incidents/cards/labels.ts";
import { byUrgency, incidentRow } from "../../incidents/cards/row.ts";
import { isFailing, rank } from "../../incidents/rules/standing.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, md } from "../../slack/mrkdwn.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { count } from "../../text/words.ts";
import { DEVICES } from "../devices/noun.ts";
import { clickedIncident, incidentSubject, incidentsOf } from "./incidents.ts";
import { findTarget, targetText } from "./target.ts";

export const alerts = defineCommand({
  name: "alerts",
  aliases: ["incidents"],
  group: "Health",
  summary: "Lists the open incidents, or shows one with all its devices",
  role: "viewer",
  paged: true,
  args: {
    target: positional("TARGET", "An incident's id, or something on it", targetText.optional()),
  },
  examples: ["alerts", "alerts rack-01"],
  async run(services, call, { target }) {
    const { store } = services;
    if (target === undefined)
      return list(services, call, await store.incidents.open(call.appliances));
    const byId = await store.incidents.get(target);
    const found = byId
      ? [byId]
      : await incidentsOf(store, await findTarget(services, call, target));
    const [only, ...others] = found;
    return only && others.length === 0 ? detail(services, call, only) : list(services, call, found);
  },
});

export const detailsButton: ButtonHandler = {
  button: DETAILS,
  role: "viewer",
  subject: incidentSubject,
  async run(services, call, id) {
    const incident = await clickedIncident(services.store, id);
    return detail(services, { ...call, text: `alerts ${id}` }, incident);
  },
};

async function list(services: Services, call: Call, incidents: Incident[]): Promise<Message> {
  const rows = await Promise.all(byUrgency(incidents).map((each) => incidentRow(services, each)));
  const page = await turnTo(services, call, intoPages(rows));
  const { gaps } = await gather(services, call.appliances, DEVICES);
  const heading = rows.length === 0 ? "No incident is open." : count(rows.length, "open incident");
  return message(heading, [
    section(rows.length === 0 ? heading : md`*${heading}*`),
    lines(page.rows),
    gapNotes(gaps),
    page.controls,
  ]);
}

async function detail(
  services: Needs<"config" | "store">,
  call: Call,
  incident: Incident,
): Promise<Message> {
  const { id, appliance, members, deployments } = incident;
  const { icon, title } = headline(incident);
  const badness = (member: Member): number => (isFailing(member) ? rank(member.severity) : 0);
  const { byId } = await services.store.devices.fleet(appliance);
  const only = members.length === 1 ? byId.get(members[0]?.id ?? "") : undefined;
  const rows = [
    ...members.flatMap((member) => causeHistoryLines(member, members.length > 1)),
    ...members.toSorted((a, b) => badness(b) - badness(a)).map(memberRow),
    ...deployments.map((deployment) => md`Affects ${affectedLabel(deployment)}`),
  ];
  const page = await turnTo(services, call, intoPages(rows, 25));
  const who = members.some(isFailing) && (whoIsOnIt(incident) ?? "Nobody is on it yet.");
  return message(title, [
    section(join([md`${icon} *${title}*`, tally(incident), who], "\n")),
    lines(page.rows),
    only && lines(historyLines(only)),
    context(code(id)),
    page.controls,
  ]);
}

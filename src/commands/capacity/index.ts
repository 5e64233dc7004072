import { optionalText, positional } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { find } from "../../chat/lists/find.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { isOverdue } from "../../deployments/lease.ts";
import { countIdle, isFree, isInUse, isLabServer } from "../../deployments/servers.ts";
import { holdingsOf } from "../../operations/rules/holdings.ts";
import { surveyLab } from "../../operations/rules/index.ts";
import type { Services } from "../../operations/services.ts";
import { type Block, lines, section } from "../../slack/blocks.ts";
import { table } from "../../slack/looks/table.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mentions } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { oncePer } from "../../text/once-per.ts";
import { count } from "../../text/words.ts";
import { DEVICES } from "../devices/noun.ts";
import { TEMPLATES } from "../templates/reads.ts";
import { fitOf } from "./fit.ts";
import { byEnd, byHolder, holderRow, untilWhen } from "./holders.ts";
import { queue, waiterRow, waitersOn } from "./queue.ts";
import { freezeLines } from "./standing.ts";

const MOST_LISTED = 5;
/** Rows are paged before they are drawn, so each is taken to be long. */
const ROW = { most: 10, characters: 500 };

const capacity = defineCommand({
  name: "capacity",
  group: "Deployments",
  summary: "Shows how many servers are free, who holds the rest, and who waits",
  role: "viewer",
  paged: true,
  args: { template: positional("TEMPLATE", "Says whether this one fits now", optionalText) },
  examples: ["capacity", "capacity TwoServers"],
  async run(services, call, { template }) {
    if (template === undefined) return overview(services, call);
    return fitOf(services, call.user, await find(services, call, TEMPLATES, template));
  },
});

/** From the last sweeps. It asks no appliance. */
async function overview(services: Services, call: Call): Promise<Message> {
  const { appliances } = call;
  const isHere = ({ appliance }: { appliance: string }): boolean =>
    appliances.some(({ name }) => name === appliance);
  const all = await surveyLab(services);
  const [deployments, operations] = [all.deployments.filter(isHere), all.operations.filter(isHere)];
  const lab = { ...all, deployments, operations };
  const holdings = holdingsOf(lab);
  const pages = pagesOf(byHolder(holdings), ROW.most, () => ROW.characters);
  const page = await turnTo(services, call, pages);

  const overdue = holdings.filter((each) => each.deployment && isOverdue(each.deployment, lab.now));
  const overdueRows = overdue
    .sort(byEnd)
    .slice(0, MOST_LISTED)
    .map((each) => {
      const owner = mentions([each.deployment?.owner]);
      return join([
        md`• *${each.name}*`,
        count(each.servers, "server"),
        owner,
        untilWhen(each, lab.now),
      ]);
    });
  const waiters = waitersOn(appliances, operations, lab.now);
  const waiterRows = waiters
    .slice(0, MOST_LISTED)
    .map((each) => waiterRow(services, each, { isBrief: true }));
  const { lists, gaps } = await gather(services, appliances, DEVICES);
  const waiting =
    waiters.length > 0 ? `${count(waiters.length, "deploy")} waiting` : "Nobody waits";
  const summary = `${tally(lists.map(countsIn))}. ${waiting}.`;
  return message(summary, [
    section(md`*${summary}*`),
    lines(await freezeLines(services, appliances)),
    table(page.rows.map((each) => holderRow(all, each))),
    page.controls,
    listed("Overdue", overdueRows, overdue.length, "deployments"),
    listed("Waiting", await Promise.all(waiterRows), waiters.length, "queue"),
    gapNotes(gaps),
  ]);
}

function tally(counts: Counts[]): string {
  const sum = (key: keyof Counts): number => counts.reduce((all, each) => all + each[key], 0);
  const parts = [`${sum("free")} free`, `${sum("broken")} broken`, `${sum("inUse")} in use`];
  const rest = sum("other") > 0 ? [`${sum("other")} not ready`] : [];
  return `${count(sum("servers"), "server")}: ${[...parts, ...rest].join(", ")}`;
}

type Counts = Record<"servers" | "free" | "broken" | "inUse" | "other", number>;

const countsIn = oncePer((devices: readonly Found<StoredDevice>[]): Counts => {
  const servers = devices.map(({ item }) => item).filter(isLabServer);
  const [idle, inUse] = [servers.filter(isFree).length, servers.filter(isInUse).length];
  const free = countIdle(servers);
  const other = servers.length - idle - inUse;
  return { servers: servers.length, free, broken: idle - free, inUse, other };
});

function listed(title: string, rows: Mrkdwn[], amount: number, command: string): Block[] {
  const more =
    amount > rows.length && md`and ${amount - rows.length} more (${code(`/asm ${command}`)})`;
  return rows.length > 0 ? lines([md`*${title}*`, ...rows, more]) : [];
}

export const capacities: Feature = { commands: [capacity, queue] };

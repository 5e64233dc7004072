import { holderOf, readRosters } from "../../access/teams.ts";
import { phrase, toggle } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { exportFile } from "../../chat/lists/export-file.ts";
import { namesOf } from "../../config/appliances.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { context } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { md, time } from "../../slack/mrkdwn.ts";
import { csvRows } from "../../text/csv.ts";
import { positiveDuration } from "../../text/duration.ts";
import { serverHours, waitsOf } from "./figures.ts";
import { type Usage, usageReport } from "./report.ts";

const usageCommand = defineCommand({
  name: "usage",
  group: "Deployments",
  summary:
    "Shows server-hours by team, person and template, waiting times, and how full the lab was",
  role: "viewer",
  args: {
    since: phrase("30d", "How far back", positiveDuration.prefault("30d")),
    csv: toggle("Posts it in this channel, as CSV"),
  },
  examples: ["usage", "usage --since 7d --csv"],
  async run(services, call, { since, csv }) {
    const usage = await readUsage(services, call, since);
    if (!usage) return message("I have seen no servers yet, so there is nothing to count.");
    if (!csv) return usageReport(usage);
    return exportFile(services, call, {
      action: "usage",
      filename: `usage-${iso(usage.period.to).slice(0, 10)}.csv`,
      content: await usageCsv(services, usage),
      notes: [context(md`It counts since ${time(usage.period.from)}.`)],
    });
  },
});

async function readUsage(
  { store, access, config, now }: Services,
  { appliances }: Call,
  length: number,
): Promise<Usage | undefined> {
  const to = now();
  const names = appliances.flatMap(namesOf);
  const isHere = ({ appliance }: { appliance: string }): boolean => names.includes(appliance);
  // Further back, what has ended is no longer kept, and what is left would mislead.
  const earliest = to - Math.min(length, config.retention);
  const stored = (await store.spans.since(earliest)).filter(isHere);
  if (stored.length === 0) return undefined;
  const first = stored.reduce((at, { startedAt }) => Math.min(at, startedAt), to);
  const period = { from: Math.max(earliest, first), to };

  const rosters = await readRosters(access, config);
  const spans = stored.map((span) => ({
    ...span,
    team: span.team ?? holderOf(rosters, span)?.team,
  }));
  const waits = waitsOf((await store.operations.queuedSince(period.from)).filter(isHere), period);
  return { spans, period, waits, isShort: period.from > to - length };
}

const COLUMNS = "appliance deployment template team owner_id owner servers from to server_hours";

async function usageCsv({ access }: Needs<"access">, { spans, period }: Usage): Promise<string> {
  const rows: (string | undefined)[][] = [COLUMNS.split(" ")];
  for (const span of spans.toSorted((a, b) => a.startedAt - b.startedAt)) {
    const { appliance, deployment, template, team, owner, servers, startedAt, endedAt } = span;
    if (!deployment) continue;
    const who = [team, owner, owner && (await access.nameOf(owner))];
    const when = [Math.max(startedAt, period.from), endedAt ?? period.to].map(iso);
    const hours = serverHours([span], period).toFixed(2);
    rows.push([appliance, deployment.name, template, ...who, String(servers), ...when, hours]);
  }
  return csvRows(rows);
}

function iso(at: number): string {
  return new Date(at).toISOString();
}

export const usage: Feature = { commands: [usageCommand] };

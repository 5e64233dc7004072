import type { Row } from "../slack/looks/table.ts";
import { join, type Mrkdwn, md, mention } from "../slack/mrkdwn.ts";
import type { Lease, Part, Run, Tracked } from "../store/deployment-record.ts";
import { DAY, formatDuration, HOUR, MINUTE } from "../text/duration.ts";
import { capitalize, count, humanize } from "../text/words.ts";
import { FIRMWARE_UPDATE, isPause } from "./runs.ts";

const ICONS: Readonly<Record<string, string>> = {
  complete: "✅",
  error: "❌",
  incomplete: "⚠️",
  cancelled: "🚫",
  pending: "🕒",
  in_progress: "⏳",
};

/** By the kind of run: what it is called, and what the deployment is doing meanwhile. */
const RUNS: Readonly<Record<string, [noun: string, doing: string]>> = {
  deploy: ["deployment", "Deploying"],
  teardown: ["teardown", "Tearing down"],
  retry: ["retry", "Retrying"],
  "scale-up": ["scale-up", "Scaling up"],
  "scale-down": ["scale-down", "Scaling down"],
  migrate: ["migration", "Migrating"],
  [FIRMWARE_UPDATE]: ["firmware update", "Updating firmware"],
};

const GONE: Readonly<Record<string, string>> = { teardown: "Torn down", forget: "Forgotten" };

export function runNoun({ run }: Tracked): string {
  return RUNS[run.kind]?.[0] ?? "run";
}

export interface Label {
  icon: string;
  word: string;
}

/** For one that has been assessed, its condition stands in place of its status. */
export function statusLabel(deployment: Assessed): Label {
  const { status, rawStatus, run, goneAt, condition } = deployment;
  if (condition) return condition;
  if (goneAt !== undefined) return { icon: "🗑️", word: GONE[run.kind] ?? "Removed" };
  if (status === "in_progress" || isPause(deployment))
    return { icon: "⏳", word: RUNS[run.kind]?.[1] ?? "In progress" };
  const icon = ICONS[status] ?? (run.isOpen ? "⏳" : "ℹ️");
  if (status === "error") return { icon, word: "Failed" };
  return { icon, word: capitalize(humanize(status === "unknown" ? rawStatus || status : status)) };
}

export function isFailure(status: Tracked["status"]): boolean {
  return status === "error" || status === "incomplete" || status === "cancelled";
}

export function hasFailed({ status, run, goneAt }: Tracked): boolean {
  return isFailure(status) && !run.isOpen && goneAt === undefined;
}

/** A retry builds what is missing, which is the opposite of finishing a failed removal. */
export function wasBuilding({ run }: Tracked): boolean {
  return !["teardown", "scale-down", FIRMWARE_UPDATE].includes(run.kind);
}

export function invitesRetry(deployment: Tracked): boolean {
  return hasFailed(deployment) && wasBuilding(deployment) && deployment.run.kind !== "migrate";
}

export function partIcon({ status = "" }: Part): string {
  return ICONS[status] ?? "▫️";
}

export function partState({ status }: Part): string | undefined {
  return status && (status === "error" ? "failed" : humanize(status));
}

export function partLine(part: Part): Mrkdwn {
  const { name, device, status, message } = part;
  const line = join([md`>${partIcon(part)} ${name}`, device, partState(part)]);
  return status === "error" && message ? md`${line}: ${message}` : line;
}

// The times on a card are coarse on purpose: each change costs one of Slack's 50 edits a minute.

export function elapsed({ isOpen, startedAt }: Run, now: number): string | undefined {
  if (!isOpen || startedAt === undefined) return undefined;
  return now - startedAt < MINUTE ? "under a minute" : formatDuration(now - startedAt);
}

/** Above each length, the time left is rounded to a step and counted in a unit. */
const GRAINS: readonly [above: number, step: number, unit: number, word: string][] = [
  [2 * DAY, DAY, DAY, "day"],
  [2 * HOUR - MINUTE, HOUR, HOUR, "hour"],
  [15 * MINUTE, 5 * MINUTE, MINUTE, "minute"],
];

/** It says "about" where the step is too coarse to show the length that was asked for. */
export function timeLeft({ endsAt, term }: Lease, now: number): string {
  const left = endsAt - now;
  if (left <= 0) return "lease ended";
  const grain = GRAINS.find(([above]) => left > above);
  if (!grain) return `${count(Math.ceil(left / MINUTE), "minute")} left`;
  const [, step, unit, word] = grain;
  const amount = count((Math.round(left / step) * step) / unit, word);
  return `${term % step === 0 ? "" : "about "}${amount} left`;
}

/** All that a card shows which changes with time alone. */
export function clockOf({ run, lease }: Tracked, now: number): string {
  return [elapsed(run, now), lease && timeLeft(lease, now)].join();
}

/** A deployment, with its condition where that is worse than its status, and its protection. */
export type Assessed = Tracked & { condition?: Label; isProtected?: boolean };

export function deploymentRow(deployment: Assessed, now: number): Row {
  const { name, templateName, owner, run, lease } = deployment;
  const { icon, word } = statusLabel(deployment);
  return {
    Deployment: md`${icon} *${name}*`,
    Status: join([word, elapsed(run, now)]),
    Template: templateName,
    Owner: owner && mention(owner),
    Lease: lease && timeLeft(lease, now),
  };
}

import type { Block } from "../slack/blocks.ts";
import { plan, type Task } from "../slack/looks/plan.ts";
import { join } from "../slack/mrkdwn.ts";
import type { Part, Tracked } from "../store/deployment-record.ts";
import { groupBy } from "../text/group-by.ts";
import { count } from "../text/words.ts";
import { partIcon, partState } from "./labels.ts";

const STATUSES: Readonly<Record<string, Task["status"]>> = {
  complete: "complete",
  in_progress: "in_progress",
  error: "error",
  incomplete: "error",
  cancelled: "error",
};

/** A VM or an application may have no device row to give its state. It is complete when the whole is. */
export function withPartStates(deployment: Tracked): Tracked {
  const { status, parts } = deployment;
  if (status !== "complete") return deployment;
  return {
    ...deployment,
    parts: parts.map((part) => ({ ...part, status: part.status ?? status })),
  };
}

/** Failures come first, so that they are never among those left out. */
export function failuresFirst(parts: readonly Part[]): Part[] {
  return parts.toSorted((a, b) => Number(b.status === "error") - Number(a.status === "error"));
}

/** A checklist of the parts that are shown. Slack may fold it away, so its title counts them all. */
export function partsPlan(all: readonly Part[], shown = all): Block[] {
  const tally = [...groupBy(failuresFirst(all), (part) => partState(part) ?? "")]
    .filter(([state]) => state !== "")
    .map(([state, { length }]) => `${length} ${state}`);
  const title = [count(all.length, "component"), tally.join(", ")].filter(Boolean).join(": ");
  return plan(title, shown.map(taskOf));
}

function taskOf(part: Part): Task {
  const { name, device, status = "", message } = part;
  return {
    title: name,
    status: STATUSES[status] ?? "pending",
    details: join([join([device, partState(part)]), status === "error" && message], ": "),
    icon: partIcon(part),
  };
}

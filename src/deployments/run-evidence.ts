import { type Deployment, isRunning } from "../asm/index.ts";
import type { Operation } from "../store/operation-record.ts";
import { MINUTE } from "../text/duration.ts";

// When a run has begun, and when it is over. Operations and threads both go by this.

/** How long a teardown may show an idle status between steps, or just before the record goes. */
const TEARDOWN_PAUSE = 2 * MINUTE;

/** When the appliance last began work on it. A later mark is proof of a new run. */
export function markOf({ log, devices }: Deployment): number | undefined {
  return latest([log[0]?.at, ...devices.map(({ startedAt }) => startedAt)]);
}

export function lastActivityOf({ log, devices }: Deployment): number | undefined {
  return latest([log.at(-1)?.at, ...devices.map(({ endedAt }) => endedAt)]);
}

export function hasRunSince({ plan }: Operation, deployment: Deployment): boolean {
  return plan.baseline === undefined || (markOf(deployment) ?? 0) > Number(plan.baseline);
}

/** Whether the appliance shows the operation's run. The old status can linger after a PUT. */
export function hasBegun(operation: Operation, deployment: Deployment): boolean {
  const { kind, seen, isAccepted } = operation;
  if (seen) return true;
  // Where the request may never have arrived, a run of another sort is someone else's.
  const isRemoval = kind === "teardown" || kind === "scale-down";
  if (!isAccepted && isRemoval !== deployment.teardown) return false;
  return isRunning(deployment.status) || hasRunSince(operation, deployment);
}

/** A status that the bot does not know is no proof of the end. */
export function isOver(kind: string, deployment: Deployment, now: number): boolean {
  if (isRunning(deployment.status) || deployment.status === "unknown") return false;
  return kind !== "teardown" || now - (lastActivityOf(deployment) ?? 0) >= TEARDOWN_PAUSE;
}

function latest(times: (number | undefined)[]): number | undefined {
  const known = times.filter((time) => time !== undefined);
  return known.length > 0 ? Math.max(...known) : undefined;
}

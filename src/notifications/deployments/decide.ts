import { type Deployment, isRunning } from "../../asm/index.ts";
import { clockOf, statusLabel } from "../../deployments/labels.ts";
import { hasBegun, isOver, lastActivityOf, markOf } from "../../deployments/run-evidence.ts";
import {
  closeRun,
  finalRun,
  isNewRun,
  leaseOf,
  lengthOf,
  openRun,
} from "../../deployments/runs.ts";
import { deploymentKey, type StoredLogLine, type Tracked } from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import { MINUTE } from "../../text/duration.ts";
import { advance, EMPTY_CURSOR, isBatchDue, toStored } from "./log-cursor.ts";
import { summarize } from "./summary.ts";

export interface Sighting {
  appliance: string;
  deployment: Deployment;
  /** The digest of its row in the list, if the list had it. */
  listed?: string | undefined;
  /** An operation of the bot's that has not shown its effect yet. */
  cause?: Operation | undefined;
  /** The bot has never seen this appliance's whole list before. */
  isFirstSweep?: boolean;
  isThreadWaiting?: boolean;
}

/** What the deployment's thread is told. */
export type Event =
  | { type: "started" }
  | { type: "status" }
  | { type: "log"; lines: StoredLogLine[] }
  | { type: "ended"; errors: StoredLogLine[] }
  | { type: "gone" };

export interface Decision {
  next: Tracked;
  events: Event[];
  /** A "quiet" deployment gets no card; one that is "unchanged" keeps whatever it has. */
  reason: "quiet" | "discovered" | "new-run" | "progress" | "status" | "unchanged" | "gone";
}

/** What one look at a deployment means. */
export function decide(stored: Tracked | undefined, sighting: Sighting, now: number): Decision {
  const { deployment, listed } = sighting;
  const cause = sighting.cause && hasBegun(sighting.cause, deployment) ? sighting.cause : undefined;
  const before = stored ?? firstRecord(sighting, now);
  const isQuiet = !stored && !!sighting.isFirstSweep && !cause && !isRunning(deployment.status);
  const begins = !!stored && isNewRun(stored, deployment, sighting.cause);
  const opened = begins ? openRun(deployment, cause, false, now) : before.run;
  const ends = opened.isOpen && (isQuiet || isOver(opened.kind, deployment, now));
  const run = ends ? closeRun(opened, deployment, now) : opened;

  const isOldLog =
    begins && (deployment.log[0]?.at ?? Number.POSITIVE_INFINITY) <= (before.mark ?? 0);
  const log = advance(before.log, deployment.log, opened.isOpen && !isQuiet && !isOldLog);
  const isBatch =
    log.unposted.length > 0 && (ends || isBatchDue(log, now, !!sighting.isThreadWaiting));
  const isSuccess = ends && run.kind === "deploy" && deployment.status === "complete";
  const next: Tracked = {
    ...before,
    ...summarize(deployment),
    listed: listed ?? before.listed,
    run,
    mark:
      Math.max(markOf(deployment) ?? 0, before.mark ?? 0, isQuiet ? rowMark(deployment) : 0) ||
      undefined,
    operationId: (begins && cause?.id) || before.operationId,
    log: isBatch ? { ...log, unposted: [], postedAt: now } : log,
    deployMs: isSuccess ? lengthOf(run) : before.deployMs,
    goneAt: undefined,
  };
  next.clock = clockOf(next, now);
  if (isQuiet) return { next, events: [], reason: "quiet" };

  const isNewStatus = statusLabel(before).word !== statusLabel(next).word;
  const events: Event[] = [];
  // The card of a new deployment, or of an operation, already says that the run has begun.
  if (begins && !cause && !ends) events.push({ type: "started" });
  if (isNewStatus && !begins && !ends) events.push({ type: "status" });
  if (isBatch) events.push({ type: "log", lines: log.unposted });
  if (ends) events.push({ type: "ended", errors: errorLines(deployment) });
  return { next, events, reason: reasonFor(stored, begins, isNewStatus) };
}

/** For a deployment that the appliance has been shown not to have any more. */
export function decideGone(stored: Tracked, cause: Operation | undefined, now: number): Decision {
  const run = finalRun(stored, cause);
  const { unposted } = stored.log;
  const next: Tracked = {
    ...stored,
    run: { ...run, isOpen: false, endedAt: now },
    operationId: cause?.id ?? stored.operationId,
    log: { ...stored.log, unposted: [] },
    goneAt: now,
  };
  const lastLines: Event[] = unposted.length > 0 ? [{ type: "log", lines: unposted }] : [];
  return { next, events: [...lastLines, { type: "gone" }], reason: "gone" };
}

/**
 * A list row has no log, but whatever log there is began before the row last changed or, where
 * that is not recorded, a moment after its run did.
 */
export function rowMark(row: Deployment): number {
  const began = markOf(row);
  const ended = lastActivityOf(row) ?? (began && began + MINUTE);
  return Math.max(row.updatedAt ?? 0, ended ?? 0);
}

function firstRecord({ appliance, deployment, cause }: Sighting, now: number): Tracked {
  return {
    ...summarize(deployment),
    key: deploymentKey(appliance, deployment.id),
    appliance,
    owner: cause?.requester,
    team: cause?.team,
    operationId: cause?.id,
    lease: leaseOf(cause),
    run: openRun(deployment, cause, true, now),
    log: EMPTY_CURSOR,
  };
}

function reasonFor(
  stored: Tracked | undefined,
  begins: boolean,
  isNewStatus: boolean,
): Decision["reason"] {
  if (!stored) return "discovered";
  if (begins) return "new-run";
  if (stored.run.isOpen) return "progress";
  return isNewStatus ? "status" : "unchanged";
}

function errorLines({ log }: Deployment): StoredLogLine[] {
  return log.filter(({ level }) => /^(err|fatal|crit|severe)/.test(level)).map(toStored);
}

import { z } from "zod";
import { type Deployment, isRunning } from "../asm/index.ts";
import type { Lease, Run, Tracked } from "../store/deployment-record.ts";
import type { Operation } from "../store/operation-record.ts";
import { MINUTE } from "../text/duration.ts";
import { hasBegun, hasRunSince, lastActivityOf, markOf } from "./run-evidence.ts";

/** The kind of a run that only flashes firmware. Its operation tells how each device fared. */
export const FIRMWARE_UPDATE = "firmware-update";

/** Whether the appliance has begun a run since the record was stored. */
export function isNewRun(stored: Tracked, deployment: Deployment, cause?: Operation): boolean {
  const isCaused = !!cause && hasBegun(cause, deployment) && hasRunSince(cause, deployment);
  if (stored.run.isOpen) return isCaused;
  const isLater = stored.mark !== undefined && (markOf(deployment) ?? 0) > stored.mark;
  // The stored mark may be a guess from a row, which has no log. A plan has seen the log.
  const wasPlannedOn = !!cause && !hasRunSince(cause, deployment);
  return isRunning(deployment.status) || (isLater && !wasPlannedOn) || isCaused;
}

/** `isFirst`: the bot has not seen this deployment before. */
export function openRun(
  deployment: Deployment,
  cause: Operation | undefined,
  isFirst: boolean,
  now: number,
): Run {
  if (cause)
    return { kind: cause.kind, requester: cause.requester, isOpen: true, startedAt: cause.sentAt };
  const { components, createdAt, log } = deployment;
  const began = log[0]?.at ?? firstStart(deployment);
  const opened = (kind: string, at = now): Run => ({
    kind,
    isOpen: true,
    startedAt: Math.min(at, now),
  });
  const servers = components.filter(({ type }) => type === "server");
  if (deployment.teardown && servers.every(({ teardown }) => teardown))
    return opened("teardown", began);
  // Work that began long after the deployment was made is a later run.
  const wait = began && createdAt ? began - createdAt : 0;
  return isFirst && wait < 10 * MINUTE
    ? opened("deploy", createdAt ?? began)
    : opened("run", began);
}

export function closeRun(run: Run, deployment: Deployment, now: number): Run {
  const last = lastActivityOf(deployment);
  const endedAt =
    last !== undefined && last >= (run.startedAt ?? 0) ? Math.min(last, now) : undefined;
  return { ...run, isOpen: false, endedAt };
}

/** What made a deployment go. Its kind is "removal" where that was not seen. */
export function finalRun({ run }: Tracked, cause: Operation | undefined): Omit<Run, "isOpen"> {
  if (
    cause?.kind === "forget" ||
    (cause?.kind === "teardown" && (cause.isAccepted || cause.seen))
  ) {
    return { kind: cause.kind, requester: cause.requester, startedAt: cause.sentAt };
  }
  if (run.isOpen && run.kind === "teardown") return run;
  return {
    kind: "removal",
    requester: cause?.requester ?? (run.isOpen ? run.requester : undefined),
  };
}

/** An idle status in the middle of a run, which says nothing worth telling. */
export function isPause({ run, status }: Tracked): boolean {
  return run.isOpen && !isRunning(status) && status !== "unknown";
}

export function lengthOf({ startedAt, endedAt }: Run): number | undefined {
  return startedAt === undefined || endedAt === undefined ? undefined : endedAt - startedAt;
}

/** The lease that a deploy grants. Release 0.1.0 kept it in the input alone. */
export function leaseOf(deploy: Operation | undefined): Lease | undefined {
  const term = deploy?.lease ?? z.object({ ttl: z.number() }).safeParse(deploy?.input).data?.ttl;
  if (term === undefined || deploy?.sentAt === undefined) return undefined;
  return { endsAt: deploy.sentAt + term, term, stage: "running" };
}

function firstStart({ devices }: Deployment): number | undefined {
  const starts = devices.flatMap(({ startedAt }) => startedAt ?? []);
  return starts.length > 0 ? Math.min(...starts) : undefined;
}

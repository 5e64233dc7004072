import { z } from "zod";
import { type Deployment, isRunning } from "../../asm/index.ts";
import type { Lease, Run, Tracked } from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import { MINUTE } from "../../text/duration.ts";
import { markOf } from "./summary.ts";

/** Whether the appliance has begun a run since the record was stored. */
export function isNewRun(stored: Tracked, deployment: Deployment, cause?: Operation): boolean {
  const mark = markOf(deployment) ?? 0;
  if (cause?.plan.baseline !== undefined && mark > Number(cause.plan.baseline)) return true;
  if (stored.run.isOpen) return false;
  return isRunning(deployment.status) || (stored.mark !== undefined && mark > stored.mark);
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

export function closeRun(run: Run, { log, devices }: Deployment, now: number): Run {
  const ends = [log.at(-1)?.at, ...devices.map(({ endedAt }) => endedAt)];
  const inRun = ends.filter((end): end is number => !!end && end >= (run.startedAt ?? 0));
  return {
    ...run,
    isOpen: false,
    endedAt: inRun.length > 0 ? Math.min(Math.max(...inRun), now) : undefined,
  };
}

export function lengthOf({ startedAt, endedAt }: Run): number | undefined {
  return startedAt === undefined || endedAt === undefined ? undefined : endedAt - startedAt;
}

/** The lease that a deploy asked for with `--ttl`. */
export function leaseOf(deploy: Operation | undefined): Lease | undefined {
  const term = z.object({ ttl: z.number() }).safeParse(deploy?.input).data?.ttl;
  if (term === undefined || deploy?.sentAt === undefined) return undefined;
  return { endsAt: deploy.sentAt + term, term, stage: "running" };
}

function firstStart({ devices }: Deployment): number | undefined {
  const starts = devices.flatMap(({ startedAt }) => startedAt ?? []);
  return starts.length > 0 ? Math.min(...starts) : undefined;
}

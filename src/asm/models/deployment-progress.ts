import { z } from "zod";
import { date, many, snakeWord, text, wordIn } from "./fields.ts";

const RUNNING = [
  "pending",
  "in_progress",
  "cancelling",
  "firmware_updating",
  "post_deployment_software_updating",
] as const;

export const DEPLOYMENT_STATUSES = [
  ...RUNNING,
  "complete",
  "error",
  "cancelled",
  "incomplete",
  "lifecycle_mode",
  "service_mode",
  "unknown",
] as const;

export type DeploymentStatus = (typeof DEPLOYMENT_STATUSES)[number];

export const statusOf = wordIn(DEPLOYMENT_STATUSES);

/** Whether the appliance is at work on a deployment, or about to be. */
export function isRunning(status: DeploymentStatus): boolean {
  return RUNNING.some((running) => running === status);
}

export interface DeploymentDevice {
  componentId?: string | undefined;
  /** Empty in the rows of VMs and applications, which run on no device. */
  refId: string;
  /** Lower snake case, as is `deviceType`. */
  refType?: string | undefined;
  deviceType?: string | undefined;
  serviceTag?: string | undefined;
  ipAddress?: string | undefined;
  status?: DeploymentStatus | undefined;
  statusMessage?: string | undefined;
  startedAt?: number | undefined;
  endedAt?: number | undefined;
}

/** How far a run has got, where the appliance counts. Any part may be missing. */
export interface Step {
  number?: number | undefined;
  total?: number | undefined;
  message?: string | undefined;
}

export interface LogLine {
  /** Lower case. */
  level: string;
  message: string;
  at?: number | undefined;
  executionId?: string | undefined;
  componentId?: string | undefined;
}

/** Some of ASM's deployments have no status of their own. Then their rows and job speak for them. */
export function statusOfRows(rows: readonly DeploymentDevice[], job?: string): DeploymentStatus {
  const statuses = rows.map(({ status = "unknown" }) => status);
  if ([statusOf(job), ...statuses].some(isRunning)) return "in_progress";
  if (statuses.length === 0 || statuses.includes("unknown")) return "unknown";
  return statuses.find((status) => status !== "complete") ?? "complete";
}

const kind = snakeWord.transform((word) => (word === "unknown" ? undefined : word));

export const deploymentDevice = z
  .object({
    componentId: text,
    refId: text,
    refType: kind,
    deviceType: kind,
    serviceTag: text,
    ipAddress: text,
    status: text.transform((word) => (word === undefined ? undefined : statusOf(word))),
    statusMessage: text,
    statusStartTime: date,
    statusEndTime: date,
  })
  .transform(({ refId = "", statusStartTime, statusEndTime, ...same }): DeploymentDevice => {
    return { ...same, refId, startedAt: statusStartTime, endedAt: statusEndTime };
  });

const logLine = z
  .object({
    level: text,
    message: text,
    timestamp: date,
    executionId: text,
    execution_id: text,
    componentId: text,
  })
  .transform(
    (wire): LogLine => ({
      level: wire.level?.toLowerCase() ?? "info",
      message: wire.message ?? "",
      at: wire.timestamp,
      executionId: wire.executionId ?? wire.execution_id,
      componentId: wire.componentId,
    }),
  );

/** Turned round, not sorted, so that lines of the same second keep their order. */
export const log = many(logLine).transform((lines) => {
  const times = lines.flatMap(({ at }) => at ?? []);
  return (times[0] ?? 0) > (times.at(-1) ?? 0) ? lines.toReversed() : lines;
});

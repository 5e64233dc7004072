import { type Deployment, isRunning } from "../../asm/index.ts";
import { markOf } from "../../notifications/deployments/summary.ts";
import type { Operation } from "../../store/operation-record.ts";
import { humanize } from "../../text/words.ts";
import type { Observation, ObserveContext } from "../kind.ts";
import { lookUp } from "./lookup.ts";

const SUCCESSES: readonly Deployment["status"][] = ["complete", "lifecycle_mode", "service_mode"];

/** For a change that starts a run and leaves the deployment standing. */
export async function observeRun(
  { client, operation }: ObserveContext,
  { id }: { id: string },
): Promise<Observation> {
  const deployment = await lookUp(client, id);
  if (deployment === "gone")
    return { state: "failed", detail: "The deployment was removed meanwhile." };
  return progressOf(deployment, operation) ?? outcomeOf(deployment);
}

/** For a change that ends when the deployment is gone. */
export async function observeRemoval(
  { client, operation }: ObserveContext,
  { id }: { id: string },
): Promise<Observation> {
  const deployment = await lookUp(client, id);
  if (deployment === "gone") return { state: "succeeded", narrated: true };
  const detail = "The run has ended, but the deployment still exists.";
  return progressOf(deployment, operation) ?? { state: "failed", detail, narrated: true };
}

/** Undefined once the run is over. The old status can linger after a PUT, and that is no result. */
export function progressOf(
  deployment: Deployment,
  { seen, plan }: Operation,
): Observation | undefined {
  if (isRunning(deployment.status)) return { state: "running" };
  const hasRun =
    seen || plan.baseline === undefined || (markOf(deployment) ?? 0) > Number(plan.baseline);
  if (!hasRun) return { state: "unseen" };
  return deployment.status === "unknown" ? { state: "running" } : undefined;
}

export function outcomeOf({ status }: Deployment): Observation {
  if (SUCCESSES.includes(status)) return { state: "succeeded", narrated: true };
  return { state: "failed", detail: `The run ended as ${humanize(status)}.`, narrated: true };
}

import type { Deployment } from "../../../asm/index.ts";
import { hasBegun, isOver } from "../../../deployments/run-evidence.ts";
import { lookUp } from "../../../deployments/survey.ts";
import type { Observation, ObserveContext } from "../../../operations/kind.ts";
import { humanize } from "../../../text/words.ts";

const SUCCESSES: readonly Deployment["status"][] = ["complete", "lifecycle_mode", "service_mode"];

export function isHealthy({ status }: Deployment): boolean {
  return SUCCESSES.includes(status);
}

/** For a change that starts a run and leaves the deployment standing. */
export async function observeRun(
  context: ObserveContext,
  { id }: { id: string },
): Promise<Observation> {
  const deployment = await lookUp(context.client, id, context.operation.plan.subject);
  if (deployment === "gone") {
    const narrated = context.operation.seen || context.operation.kind !== "deploy";
    return { state: "failed", detail: "The deployment was removed meanwhile.", narrated };
  }
  const unfinished = progressOf(context, deployment);
  if (unfinished) return unfinished;
  if (isHealthy(deployment)) return { state: "succeeded", narrated: true };
  return {
    state: "failed",
    detail: endingOf(deployment),
    narrated: true,
  };
}

function endingOf({ status }: Deployment): string {
  if (status === "error")
    return "The appliance reports an error, which the deployment's log explains.";
  return `The appliance now calls the deployment ${humanize(status)}.`;
}

/** For a teardown, which ends when the deployment is gone. */
export async function observeRemoval(
  context: ObserveContext,
  { id }: { id: string },
): Promise<Observation> {
  const deployment = await lookUp(context.client, id, context.operation.plan.subject);
  if (deployment === "gone") {
    const { isAccepted, seen } = context.operation;
    const doubt =
      "It is gone, but I never saw the teardown run. Check that its servers were wiped.";
    return { state: "succeeded", detail: isAccepted || seen ? undefined : doubt, narrated: true };
  }
  const detail = "The run has ended, but the deployment still exists.";
  return progressOf(context, deployment) ?? { state: "failed", detail, narrated: true };
}

/** Undefined once the run is over. */
function progressOf(
  { operation, now }: ObserveContext,
  deployment: Deployment,
): Observation | undefined {
  if (!hasBegun(operation, deployment)) return { state: "unseen" };
  return isOver(operation.kind, deployment, now) ? undefined : { state: "running" };
}

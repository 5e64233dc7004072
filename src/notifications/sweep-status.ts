import { AsmError } from "../asm/index.ts";
import type { Services } from "../services.ts";
import type { Resource, Sweep } from "../store/sweeps.ts";

/** How a sweep went. `problem` says why it was not complete. */
export interface SweepResult {
  isComplete: boolean;
  problem: string | undefined;
}

/**
 * Runs a sweep, times it, and records how fresh the stored view now is. An appliance's failure is
 * recorded and given back; it proves nothing about what the appliance holds.
 */
export async function runSweep(
  { store, metrics, log, now }: Services,
  appliance: string,
  resource: Resource,
  sweep: (last: Sweep | undefined) => Promise<SweepResult>,
): Promise<AsmError | undefined> {
  const last = await store.sweeps.get(appliance, resource);
  const stopTimer = metrics.sweepSeconds.startTimer({ appliance, resource });
  const result = await sweep(last).catch((error: unknown) => {
    if (error instanceof AsmError) return error;
    throw error;
  });
  stopTimer();

  const endedAt = now();
  const isFailure = result instanceof AsmError;
  const problem = isFailure ? result.message : result.problem;
  const readAt = isFailure ? last?.readAt : endedAt;
  const completeAt = !isFailure && result.isComplete ? endedAt : last?.completeAt;
  const firstReadAt = last?.firstReadAt ?? readAt;
  await store.sweeps.save(appliance, resource, {
    endedAt,
    firstReadAt,
    readAt,
    completeAt,
    problem,
  });

  if (isFailure) metrics.errors.inc({ source: "appliance", kind: result.kind });
  if (problem && problem !== last?.problem)
    log.warn({ appliance, resource, problem }, "A sweep fell short");
  if (!problem && last?.problem) log.info({ appliance, resource }, "Sweeps are whole again");
  return isFailure ? result : undefined;
}

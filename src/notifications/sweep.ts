import { AsmError } from "../asm/index.ts";
import { applianceNamed } from "../config/appliances.ts";
import { followClock } from "../incidents/follow-clock.ts";
import { review } from "../incidents/review.ts";
import type { Outcome } from "../incidents/rules/outage.ts";
import { afterSweep } from "../incidents/rules/outage.ts";
import type { Services } from "../operations/services.ts";
import type { Resource, Sweep, Unreadable } from "../store/sweeps.ts";

/** How a sweep went. `problem` says why it was not complete. */
export interface SweepResult {
  isComplete: boolean;
  problem: string | undefined;
  unreadable: Unreadable[];
}

/**
 * Runs a sweep, times it, and records how fresh the stored view now is. An appliance's failure is
 * recorded, for the alert rules too; it proves nothing about what the appliance holds.
 */
export async function runSweep(
  services: Services,
  appliance: string,
  resource: Resource,
  sweep: (last: Sweep | undefined) => Promise<SweepResult>,
): Promise<void> {
  const { store, metrics, log, now } = services;
  const last = await store.sweeps.get(appliance, resource);
  const stopTimer = metrics.sweepSeconds.startTimer({ appliance, resource });
  const result = await sweep(last).catch(async (error: unknown) => {
    if (error instanceof AsmError) return error;
    await recordOutcome(services, appliance, resource, { type: "threw" }).catch((err: unknown) => {
      log.error({ err, appliance, resource }, "Could not record that a sweep failed");
    });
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
    unreadable: isFailure ? last?.unreadable : result.unreadable,
  });

  if (isFailure) metrics.errors.inc({ source: "appliance", kind: result.kind });
  if (problem && problem !== last?.problem)
    log.warn({ appliance, resource, problem }, "A sweep fell short");
  if (!problem && last?.problem) log.info({ appliance, resource }, "Sweeps are whole again");
  await recordOutcome(services, appliance, resource, outcomeOf(result));
}

function outcomeOf(result: SweepResult | AsmError): Outcome {
  if (result instanceof AsmError) return { type: "failed", error: result };
  return result.problem ? { type: "partial", problem: result.problem } : { type: "whole" };
}

/** Lets the alert rules judge how a sweep went. One more that went well costs them nothing. */
export async function recordOutcome(
  services: Services,
  name: string,
  list: Resource,
  outcome: Outcome,
): Promise<void> {
  const { store, appliances, now } = services;
  if (outcome.type === "whole" && !(await store.watches.get(name)).shortfalls?.[list]) return;
  await store.transaction(async (tx) => {
    const watch = await followClock(services, tx, name);
    await tx.watches.save(name, afterSweep(watch, list, outcome, now()));
    await review(services, tx, applianceNamed(appliances, name));
  });
}

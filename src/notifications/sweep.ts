import { AsmError } from "../asm/index.ts";
import type { Appliance } from "../config/appliances.ts";
import { followClock } from "../incidents/follow-clock.ts";
import { review } from "../incidents/review.ts";
import type { Outcome } from "../incidents/rules/outage.ts";
import { afterSweep } from "../incidents/rules/outage.ts";
import { followOperations } from "../operations/follow.ts";
import type { Needs, Services } from "../operations/services.ts";
import type { Reading, Resource } from "../store/sweeps.ts";
import { compareDeployments } from "./deployments/compare.ts";
import { tendLeases } from "./deployments/leases.ts";
import { nudgeOverdue } from "./deployments/nudge.ts";
import { compareDevices } from "./health/compare.ts";
import { tellOverdue } from "./overdue.ts";
import { recordUsage } from "./usage.ts";

type Stage<T = void> = (services: Services, appliance: Appliance, onStep: () => void) => Promise<T>;

/** `compare` reads the list, and commits each difference together with its messages. */
const LISTS: Readonly<Record<Resource, { compare: Stage<Reading>; afterwards: Stage[] }>> = {
  deployments: {
    compare: compareDeployments,
    afterwards: [followOperations, tellOverdue, tendLeases, nudgeOverdue, recordUsage],
  },
  devices: { compare: compareDevices, afterwards: [] },
};

/** The way of a sweep. An appliance's failure is news, and proves nothing about what it holds. */
export async function sweep(
  services: Services,
  appliance: Appliance,
  list: Resource,
  onStep: () => void,
): Promise<void> {
  const result = await read(services, appliance, list, onStep);
  await noteFreshness(services, appliance.name, list, result);
  await judge(services, appliance, list, outcomeOf(result));
  for (const stage of LISTS[list].afterwards) await stage(services, appliance, onStep);
}

async function read(
  services: Services,
  appliance: Appliance,
  resource: Resource,
  onStep: () => void,
): Promise<Reading | AsmError> {
  const labels = { appliance: appliance.name, resource };
  const stopTimer = services.metrics.sweepSeconds.startTimer(labels);
  const result = await LISTS[resource]
    .compare(services, appliance, onStep)
    .catch(async (error: unknown) => {
      if (error instanceof AsmError) return error;
      await judge(services, appliance, resource, { type: "threw" }).catch((err: unknown) => {
        services.log.error({ err, ...labels }, "Could not record that a sweep failed");
      });
      throw error;
    });
  stopTimer();
  return result;
}

async function noteFreshness(
  { store, metrics, log, now }: Needs<"log" | "metrics" | "now" | "store">,
  appliance: string,
  resource: Resource,
  result: Reading | AsmError,
): Promise<void> {
  const last = await store.sweeps.get(appliance, resource);
  const endedAt = now();
  const isFailure = result instanceof AsmError;
  const problem = isFailure ? result.message : result.problem;
  await store.sweeps.save(appliance, resource, {
    endedAt,
    readAt: isFailure ? last?.readAt : endedAt,
    completeAt: !isFailure && result.isComplete ? endedAt : last?.completeAt,
    problem,
    unreadable: isFailure ? last?.unreadable : result.unreadable,
    unseen: isFailure ? undefined : result.unseen,
  });

  if (isFailure) metrics.errors.inc({ source: "appliance", kind: result.kind });
  if (problem && problem !== last?.problem)
    log.warn({ appliance, resource, problem }, "A sweep fell short");
  if (!problem && last?.problem) log.info({ appliance, resource }, "Sweeps are whole again");
}

function outcomeOf(result: Reading | AsmError): Outcome {
  if (result instanceof AsmError) return { type: "failed", error: result };
  return result.problem ? { type: "partial", problem: result.problem } : { type: "whole" };
}

/** Lets the alert rules judge how a sweep went. One more that went well costs them nothing. */
async function judge(
  services: Needs<"config" | "log" | "now" | "paging" | "store">,
  appliance: Appliance,
  list: Resource,
  outcome: Outcome,
): Promise<void> {
  const { store, now } = services;
  const { name } = appliance;
  if (outcome.type === "whole" && !(await store.watches.get(name)).shortfalls?.[list]) return;
  await store.transaction(async (tx) => {
    const watch = await followClock(services, tx, name);
    await tx.watches.save(name, afterSweep(watch, list, outcome, now()));
    await review(services, tx, appliance);
  });
}

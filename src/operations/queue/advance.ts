import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal, unlessRefused } from "../../text/refusal.ts";
import { admit } from "../admit.ts";
import { move, moveIf } from "../move.ts";
import type { Planned } from "../plan.ts";
import { checkUnlocked } from "../policy.ts";
import { recheck } from "../recheck.ts";
import { Blocked } from "../rules/breach.ts";
import { surveyLab } from "../rules/index.ts";
import type { Services } from "../services.ts";
import { carryOut } from "../way.ts";
import { lineOf, stepsAside } from "./line.ts";

/** Sends the front of an appliance's queue on its way, and the next, for as long as they fit. */
export async function advanceQueue(
  services: Services,
  appliance: string,
  onStep: () => void,
): Promise<void> {
  const tried = new Set<string>();
  let front = await frontOf(services, appliance);
  for (; front && !tried.has(front.id); front = await frontOf(services, appliance)) {
    onStep();
    tried.add(front.id);
    await callUp(services, front);
  }
}

/** Found in the store alone. Those that it passes over are told why. */
async function frontOf(services: Services, appliance: string): Promise<Operation | undefined> {
  const { store, now } = services;
  const open = await store.operations.open(appliance);
  const line = lineOf(open, appliance, now());
  // The appliance would still show the servers of one that is on its way to it as free.
  const isTaking = open.some(({ state, claim }) => state === "sending" && claim?.added);
  if (line[0]?.state !== "queued" || isTaking) return undefined;
  const facts = await surveyLab(services).catch(unlessRefused);
  if (!facts) return undefined;
  const front = line.find((each) => !stepsAside(each, facts));
  for (const each of line) {
    if (each !== front) await explain(services, each, stepsAside(each, facts));
  }
  return front;
}

async function callUp(services: Services, queued: Operation): Promise<void> {
  const check = await recheck(services, queued);
  if (check.verdict === "stale") {
    const { why: detail, isInDoubt } = check;
    await moveIf(services, queued.id, isQueued, { state: "stale", detail, isInDoubt });
    return;
  }
  if (check.verdict !== "send") return explain(services, queued, check.why);
  const called = await services.store.transaction(async (tx) => {
    const current = await tx.operations.get(queued.id);
    if (current?.state !== "queued" || services.now() >= current.expiresAt) return undefined;
    const change = await verdictAtFront(services, tx, current, check.planned);
    const isSame = change.state === "queued" && change.detail === current.detail;
    return isSame ? undefined : move(services, tx, current, change);
  });
  if (called) await carryOut(services, called, check.planned);
}

/** It is asked for anew, on the plan just made, and keeps only its turn. */
async function verdictAtFront(
  services: Services,
  tx: Queries,
  queued: Operation,
  planned: Planned,
): Promise<Partial<Operation>> {
  const { plan, locks, lease, required, expiresAt, ...fresh } = planned.operation;
  const claim = fresh.claim && { ...queued.claim, ...fresh.claim };
  const operation = { ...queued, plan, locks, claim, lease, required, expiresAt, dueAt: undefined };
  try {
    const admitted = await admit(services, tx, { ...planned, operation });
    if (admitted.state === "queued") return { state: "queued", detail: admitted.detail };
    await checkUnlocked(tx, {
      ...admitted,
      locks: locks.filter((each) => !queued.locks.includes(each)),
    });
    return admitted;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const passes = error.code === "busy" || (error instanceof Blocked && error.by === "freeze");
    return { state: passes ? "queued" : "stale", detail: error.message };
  }
}

async function explain(services: Services, queued: Operation, detail?: string): Promise<void> {
  if (detail !== queued.detail) await moveIf(services, queued.id, isQueued, { detail });
}

function isQueued(state: Operation["state"]): boolean {
  return state === "queued";
}

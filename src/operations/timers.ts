import type { Operation } from "../store/operation-record.ts";
import { SECOND } from "../text/duration.ts";
import { notify } from "./announce.ts";
import { reminder } from "./cards/notices.ts";
import { move, moveIf } from "./move.ts";
import { objectionIn } from "./recheck.ts";
import type { Services } from "./services.ts";
import { isWaiting } from "./states.ts";
import { carryOut } from "./way.ts";

type Alarm = "expire" | "remind" | "send";

/** A retry that lies further ahead was set before the clock went back. */
const LONGEST_PAUSE = 20 * SECOND;

function alarmOf(operation: Operation, now: number): Alarm | undefined {
  const { state, expiresAt, remindAt, dueAt = 0, retryAt = 0 } = operation;
  if (!isWaiting(state)) return undefined;
  if (now >= expiresAt) return "expire";
  if (state === "approved") {
    const isPaused = now < retryAt && retryAt - now <= LONGEST_PAUSE;
    return now >= dueAt && !isPaused ? "send" : undefined;
  }
  return remindAt !== undefined && now >= remindAt ? "remind" : undefined;
}

/** Expires requests and reminds approvers. It needs no appliance, so a dead one cannot delay it. */
export async function tendRequests(services: Services): Promise<void> {
  const { store, config, now } = services;
  const isDue = (each: Operation): boolean => ![undefined, "send"].includes(alarmOf(each, now()));
  const open = await store.operations.open();
  await Promise.all(open.map((operation) => dropIfForgotten(services, operation)));
  if (!open.some(isDue)) return;

  await store.transaction(async (tx) => {
    for (const operation of await tx.operations.open()) {
      const alarm = alarmOf(operation, now());
      if (alarm === "expire") await move(services, tx, operation, { state: "expired" });
      if (alarm !== "remind") continue;
      await move(services, tx, operation, { remindAt: undefined });
      await notify(services, tx, operation, reminder(config, operation));
    }
  });
}

/**
 * After a restore, a request that is long over must not remind or hold its lock anew. Nor may it
 * expire with the words "nothing was sent", unless Slack bears them out.
 */
async function dropIfForgotten(services: Services, operation: Operation): Promise<void> {
  const { witness, now } = services;
  const isExpiring = alarmOf(operation, now()) === "expire";
  if (!isWaiting(operation.state) || !(isExpiring || witness.isInherited(operation))) return;
  const testimony = await witness.hear(operation);
  if (testimony.verdict === "agrees" || (testimony.verdict === "unreadable" && !isExpiring)) return;
  const state = testimony.verdict === "newer" ? "stale" : "expired";
  const detail = objectionIn(testimony)?.why;
  await moveIf(services, operation.id, isWaiting, { state, detail, isInDoubt: true });
}

/** Sends what is approved and due: scheduled, left by a crash, or waiting for the appliance. */
export async function sendDue(
  services: Services,
  appliance: string,
  onStep: () => void,
): Promise<void> {
  for (const operation of await services.store.operations.open(appliance)) {
    if (alarmOf(operation, services.now()) !== "send") continue;
    onStep();
    await carryOut(services, operation).catch((err: unknown) => {
      services.log.error({ err, operation: operation.id }, "Could not carry out an operation");
    });
  }
}

import type { Services } from "../services.ts";
import type { Operation } from "../store/operation-record.ts";
import { notify } from "./announce.ts";
import { reminder } from "./cards/notices.ts";
import { carryOut } from "./carry-out.ts";
import { move } from "./move.ts";
import { isWaiting } from "./states.ts";

type Alarm = "expire" | "remind" | "send";

function alarmOf(operation: Operation, now: number): Alarm | undefined {
  const { state, expiresAt, remindAt, retryAt = 0 } = operation;
  if (!isWaiting(state)) return undefined;
  if (now >= expiresAt) return "expire";
  if (state === "approved") return now >= retryAt ? "send" : undefined;
  return remindAt !== undefined && now >= remindAt ? "remind" : undefined;
}

/** Expires requests and reminds approvers. It needs no appliance, so a dead one cannot delay it. */
export async function tendRequests(services: Services): Promise<void> {
  const { store, config, now } = services;
  const isDue = (each: Operation): boolean => ![undefined, "send"].includes(alarmOf(each, now()));
  if (!(await store.operations.open()).some(isDue)) return;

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

import type { Operation, OperationState } from "../store/operation-record.ts";
import { hasLaterBatches } from "./batches.ts";

/** Nothing has been sent yet, or none of its next batch, so it can still be withdrawn. */
export function isWaiting(state: OperationState): boolean {
  return ["planned", "queued", "awaiting approval", "approved"].includes(state);
}

/** The appliance has it, or may have, and it is under observation. */
export function isUnderway(state: OperationState): boolean {
  return state === "sending" || state === "running" || state === "unknown";
}

export function approversOf({ votes }: Pick<Operation, "votes">): string[] {
  return votes.filter(({ approves }) => approves).map(({ user }) => user);
}

/** It is approved, and waits for its time, the appliance, a freeze to end or its next batch. */
export function isHeld({ state, dueAt, detail, batchesDone }: Operation): boolean {
  return state === "approved" && (dueAt ?? detail ?? batchesDone) !== undefined;
}

/** A batch is under way, and those after it can still be called off. */
export function canBeStopped(operation: Operation): boolean {
  return isUnderway(operation.state) && hasLaterBatches(operation) && !operation.stoppedBy;
}

export function canBeDenied(operation: Operation): boolean {
  return operation.state === "awaiting approval" || isHeld(operation);
}

import type { Operation, OperationState } from "../store/operation-record.ts";

/** Nothing has been sent yet, so it can still be withdrawn. */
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

/** It is approved, and waits for its time, for the appliance or for a freeze to end. */
export function isHeld({ state, dueAt, detail }: Operation): boolean {
  return state === "approved" && (dueAt !== undefined || detail !== undefined);
}

export function canBeDenied(operation: Operation): boolean {
  return operation.state === "awaiting approval" || isHeld(operation);
}

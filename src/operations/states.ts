import type { Operation, OperationState } from "../store/operation-record.ts";

/** Nothing has been sent yet, so it can still be withdrawn. */
export function isWaiting(state: OperationState): boolean {
  return state === "planned" || state === "awaiting approval" || state === "approved";
}

/** The appliance has it, or may have, and it is under observation. */
export function isUnderway(state: OperationState): boolean {
  return state === "sending" || state === "running" || state === "unknown";
}

export function approversOf({ votes }: Pick<Operation, "votes">): string[] {
  return votes.filter(({ approves }) => approves).map(({ user }) => user);
}

/** An approver can still stop what is approved but held, for its time or for the appliance. */
export function canBeDenied({ state, dueAt, detail }: Operation): boolean {
  const isHeld = dueAt !== undefined || detail !== undefined;
  return state === "awaiting approval" || (state === "approved" && isHeld);
}

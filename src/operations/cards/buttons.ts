import type { ButtonSpec } from "../../slack/blocks.ts";

// Each carries an operation's id.
export const APPROVE: ButtonSpec = { id: "operation.approve", label: "Approve", style: "primary" };
export const DENY: ButtonSpec = { id: "operation.deny", label: "Deny", style: "danger" };
export const WITHDRAW: ButtonSpec = { id: "operation.withdraw", label: "Withdraw" };
export const ADD_REASON: ButtonSpec = { id: "operation.add-reason", label: "Add a reason" };
export const REQUEST_AGAIN: ButtonSpec = { id: "operation.request-again", label: "Request again" };

import { SYSTEM } from "../../access/role.ts";
import { type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { Operation, OperationState } from "../../store/operation-record.ts";

const LABELS: Readonly<Record<OperationState, [icon: string, word: string]>> = {
  planned: ["📝", "Planned"],
  queued: ["🎟️", "In the queue"],
  "awaiting approval": ["✋", "Approval needed"],
  approved: ["👍", "Approved"],
  sending: ["⏳", "Sending"],
  running: ["⏳", "Running"],
  succeeded: ["✅", "Done"],
  failed: ["❌", "Failed"],
  denied: ["🚫", "Denied"],
  expired: ["⌛", "Expired"],
  withdrawn: ["↩️", "Withdrawn"],
  stale: ["♻️", "Stale"],
  unknown: ["❓", "Outcome unknown"],
};

export function stateLabel(operation: Operation): { icon: string; word: string } {
  const { state, dueAt, required, isFrozen } = operation;
  if (isFrozen) return { icon: "🧊", word: "Held by a freeze" };
  if (state === "approved" && operation.batchesDone) return { icon: "⏳", word: "Between batches" };
  if (state === "approved" && dueAt !== undefined) return { icon: "🕒", word: "Scheduled" };
  if (state === "approved" && required === 0) return { icon: "⏳", word: "Starting" };
  const [icon, word] = LABELS[state];
  return { icon, word };
}

export function askerOf({ requester }: Operation): Mrkdwn {
  return requester === SYSTEM ? md`the bot` : mention(requester);
}

/** The rules that it asks to break. An approver must never say yes without them in sight. */
export function exceptionLines({ exceptions = [] }: Operation): Mrkdwn[] {
  return exceptions.map(({ text }) => md`🚧 *Exception asked for.* ${text}`);
}

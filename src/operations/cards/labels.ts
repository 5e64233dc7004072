import { SYSTEM } from "../../access/role.ts";
import { type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { Operation, OperationState } from "../../store/operation-record.ts";

const LABELS: Readonly<Record<OperationState, [icon: string, word: string]>> = {
  planned: ["📝", "Planned"],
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

export function stateLabel({ state, dueAt, required }: Operation): { icon: string; word: string } {
  if (state === "approved" && dueAt !== undefined) return { icon: "🕒", word: "Scheduled" };
  if (state === "approved" && required === 0) return { icon: "⏳", word: "Starting" };
  const [icon, word] = LABELS[state];
  return { icon, word };
}

export function askerOf({ requester }: Operation): Mrkdwn {
  return requester === SYSTEM ? md`the bot` : mention(requester);
}

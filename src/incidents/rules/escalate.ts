import type { Incident, Member } from "../../store/incident-record.ts";
import { isLive, needsOncall } from "./standing.ts";
import type { Context, Step } from "./terms.ts";

/** A flap of up to this many changes costs one mention. A longer one must still reach someone. */
const QUIET_CHANGES = 10;

/** Mentions each tier once, while a red on a card that people can see goes unanswered. */
export function escalate(incident: Incident, { clock, policy, unposted }: Context): Step {
  const { id, members } = incident;
  if (unposted.has(id) || !members.some(keepsDelayRunning))
    return { incident: { ...incident, escalation: undefined }, effects: [] };

  const { since, tiers } = incident.escalation ?? { since: clock.now, tiers: 0 };
  const ahead = members.some(needsOncall) ? policy.escalate.slice(tiers) : [];
  const due = ahead.filter(({ after }) => clock.hasReached(since + after));
  return {
    incident: { ...incident, escalation: { since, tiers: tiers + due.length } },
    effects: due.length > 0 ? [{ reason: "escalated", tiers: due }] : [],
  };
}

function keepsDelayRunning(member: Member): boolean {
  const { changes, told, ack } = member;
  const isLongFlap = isLive(member) && changes > QUIET_CHANGES && told === "red" && !ack;
  return isLongFlap || needsOncall(member);
}

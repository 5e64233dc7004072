import type { Incident } from "../../../store/incident-record.ts";
import { isLive, needsOncall } from "./standing.ts";
import type { Context, Step } from "./terms.ts";

/** Mentions each tier once. The delay runs on through a flap, which would otherwise never escalate. */
export function escalate(incident: Incident, { clock, policy }: Context): Step {
  const { members } = incident;
  if (!members.some((member) => isLive(member) && member.told === "red" && !member.ack))
    return { incident: { ...incident, escalation: undefined }, effects: [] };

  const { since, tiers } = incident.escalation ?? { since: clock.now, tiers: 0 };
  const ahead = members.some(needsOncall) ? policy.escalate.slice(tiers) : [];
  const due = ahead.filter(({ after }) => clock.hasReached(since + after));
  const notify = due.flatMap((tier) => tier.notify);
  return {
    incident: { ...incident, escalation: { since, tiers: tiers + due.length } },
    effects: due.length > 0 ? [{ reason: "escalated", notify }] : [],
  };
}

import type { Incident, Member } from "../../store/incident-record.ts";
import { isHeldBack } from "./muting.ts";
import { isLive, isUnanswered, isUntold, rank } from "./standing.ts";
import type { AlertReason, Context, Step } from "./terms.ts";

/** Alerts to whatever on an open card is worse than people have been told. */
export function alert(before: Incident, incident: Incident, context: Context): Step {
  const owed = incident.members.filter(
    (member) => isUntold(member) && !isHeldBack(member, context),
  );
  if (owed.length === 0) return { incident, effects: [] };
  // Behind a card that Slack does not have yet, replies would pile up and all ping when it is back.
  if (context.unposted.has(incident.id)) {
    context.clock.askAgainSoon();
    return { incident, effects: [] };
  }

  const earlier = new Map(before.members.filter(isLive).map((member) => [member.id, member]));
  const reasonFor = ({ id }: Member): AlertReason => reasonAfter(earlier.get(id));
  const standing = standingAlert(incident, context);
  const loud = owed
    .filter((member) => reasonFor(member) === "silence-ended" || rank(member.severity) > standing)
    .sort((a, b) => rank(b.severity) - rank(a.severity));

  const { now } = context.clock;
  const toTell = new Set(owed);
  const members = incident.members.map((member) =>
    toTell.has(member) ? { ...member, told: member.severity, toldAt: now } : member,
  );
  const told = { ...incident, members, grewAt: now };
  const [worst] = loud;
  if (!worst) return { incident: told, effects: [] };

  const said = incident.said.filter((notice) => notice !== "recovered");
  const escalation = worst.severity === "red" ? undefined : incident.escalation;
  const reason = reasonFor(worst);
  return { incident: { ...told, said, escalation }, effects: [{ reason, members: loud }] };
}

function reasonAfter(earlier: Member | undefined): AlertReason {
  if (!earlier) return "new-failure";
  if (earlier.silence) return "silence-ended";
  if (earlier.told) return "worsened";
  return earlier.changes > 1 ? "rearmed" : "new-failure";
}

/** The rank of a recent alert that nobody has answered. It speaks for further failures as bad. */
function standingAlert({ members }: Incident, { clock, policy }: Context): number {
  return members
    .filter(isUnanswered)
    .filter(({ toldAt }) => toldAt !== undefined && clock.now - toldAt <= policy.stormWindow)
    .reduce((most, { told }) => Math.max(most, rank(told)), 0);
}

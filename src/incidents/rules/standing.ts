import type { Incident, Member, Severity } from "../../store/incident-record.ts";

/** Where the appliance stands among devices. No device has an empty id. */
export const APPLIANCE_ID = "";
/** Its lists stand there too, since one can fail while the appliance answers. */
export const LIST_IDS = { deployments: "list:deployments", devices: "list:devices" } as const;
export const APPLIANCE_PARTS: readonly string[] = [APPLIANCE_ID, ...Object.values(LIST_IDS)];

const FLAPPING_CHANGES = 4;
const RANKS: Readonly<Record<Severity, number>> = { unknown: 1, yellow: 1, red: 2 };

export function rank(severity: Severity | undefined): number {
  return severity ? RANKS[severity] : 0;
}

export function isFailing({ status }: Member): boolean {
  return status === "failing";
}

/** The incident still follows it. */
export function isLive({ status }: Member): boolean {
  return status === "failing" || status === "recovered";
}

export function isFlapping(member: Member): boolean {
  return isLive(member) && member.changes >= FLAPPING_CHANGES;
}

/** It is worse than people have been told, and no silence excuses that. */
export function isUntold(member: Member): boolean {
  return isFailing(member) && !member.silence && rank(member.severity) > rank(member.told);
}

/** People have been alerted to it, and nobody has acknowledged or silenced it. */
export function isUnanswered(member: Member): boolean {
  return isFailing(member) && member.told !== undefined && !member.ack;
}

export function needsOncall(member: Member): boolean {
  return isUnanswered(member) && member.severity === "red" && member.told === "red";
}

/** The worst of those that are failing, if any is. */
export function worstOf(members: readonly Member[]): Severity | undefined {
  const failing = members.filter(isFailing);
  const order = ["red", "yellow", "unknown"] as const;
  return order.find((worst) => failing.some(({ severity }) => severity === worst));
}

export function follows({ members }: Incident, id: string): boolean {
  return members.some((member) => member.id === id && isLive(member));
}

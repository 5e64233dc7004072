import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { count } from "../../text/words.ts";
import { isFailing, isFlapping, worstOf } from "../rules/standing.ts";
import { chiefTrouble, troubleOf } from "./blindness.ts";
import { HEALTH_ICONS, short } from "./labels.ts";

/** The device that a card is about: its only one, or the chassis that the rest are in. */
export function leadOf(incident: Incident): Member | undefined {
  const { kind, members } = incident;
  if (kind === "appliance") return chiefTrouble(incident);
  if (kind === "summary") return undefined;
  return members.find(({ id }) => members.every((each) => each.id === id || each.chassisId === id));
}

export function subjectOf(incident: Incident): string {
  const { kind, members, appliance } = incident;
  if (kind === "appliance") return `Appliance ${appliance}`;
  const lead = leadOf(incident);
  if (kind === "alert")
    return lead
      ? `PowerFlex alert on ${short(lead.name)}`
      : count(members.length, "PowerFlex alert");
  if (!lead) return count(members.length, "device") + inChassis(incident);
  const blades = members.length > 1 ? ` and ${members.length - 1} of its devices` : "";
  return short(lead.name) + blades;
}

function inChassis({ members }: Incident): string {
  const [first] = members;
  const isShared = members.every(({ chassisId }) => chassisId === first?.chassisId);
  return isShared && first?.chassisName ? ` in ${short(first.chassisName)}` : "";
}

/** What happened and to what, with the state as a word as well as a colour. */
export function headline(incident: Incident): { icon: string; title: string } {
  const { members } = incident;
  const worst = worstOf(members);
  // Green would claim a recovery that some of them never made.
  const isRemoved = !worst && members.some(({ status }) => status === "removed");
  const icon = isRemoved ? "🗑️" : HEALTH_ICONS[worst ?? "green"];
  const state = worst ? failingTitle(incident) : `${subjectOf(incident)} ${endingOf(incident)}`;
  return { icon, title: members.some(isFlapping) ? `${state} (flapping)` : state };
}

function failingTitle(incident: Incident): string {
  const { kind, members } = incident;
  const subject = subjectOf(incident);
  const [only] = members;
  const trouble = kind === "appliance" && chiefTrouble(incident);
  if (trouble) return `${subject} ${troubleOf(trouble)}`;
  if (kind === "summary") return `Already unhealthy at the first start: ${subject}`;
  if (kind === "alert")
    return `${subject}: ${worstOf(members) === "red" ? "critical" : "no longer critical"}`;
  if (members.length === 1 && only) return `${subject} is ${only.severity}`;
  return `${subject} ${members.some(({ severity }) => severity === "red") ? "failed" : "raised warnings"}`;
}

function endingOf({ kind, members, appliance, isRetired }: Incident): string {
  if (isRetired) return `will not be watched any more: ${appliance} has left the config`;
  if (kind === "appliance") return "has recovered";
  const removed = members.filter(({ status }) => status === "removed").length;
  if (kind === "alert" && removed > 0) return "can no longer be read";
  if (kind === "alert") return members.length === 1 ? "has cleared" : "have cleared";
  if (removed === members.length) return "left the inventory without recovering";
  if (removed > 0) return "recovered or left the inventory";
  return members.length === 1 ? "has recovered" : "have recovered";
}

/** `170 red · 10 yellow · 320 of 500 recovered`. Nothing where the headline says as much. */
export function tally({ kind, members }: Incident): string | undefined {
  if (kind === "appliance") return undefined;
  const states = groupBy(members, (member) =>
    isFailing(member) ? member.severity : member.status,
  );
  const amount = (...keys: (Member["severity"] | Member["status"])[]): number =>
    keys.reduce((sum, key) => sum + (states.get(key)?.length ?? 0), 0);
  const words = ["red", "yellow", "unknown", "removed"] as const;
  const recovered = amount("recovered", "settled");
  const parts = [
    ...words.flatMap((word) => (amount(word) > 0 ? `${amount(word)} ${word}` : [])),
    ...(recovered > 0 ? [`${recovered} of ${members.length} recovered`] : []),
  ];
  // A summary's headline names no severity.
  const isNews = parts.length > 1 || (kind === "summary" && members.some(isFailing));
  return isNews ? parts.join(" · ") : undefined;
}

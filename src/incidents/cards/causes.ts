import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip, count } from "../../text/words.ts";
import { causeText } from "../causes/summary.ts";
import { isFailing, rank, worstOf } from "../rules/standing.ts";
import { leadOf } from "./headline.ts";
import { firstNames, HEALTH_ICONS, short } from "./labels.ts";

const CAUSES_SHOWN = 5;
const LONGEST_CAUSE = 150;

/** What is failing, by cause: a failing chassis with its blades, or else a health message. */
export function causeLines({ kind, members }: Incident): Mrkdwn[] {
  const failing = members.filter(isFailing);
  const parents = new Set(failing.map(({ chassisId }) => chassisId));
  const chassis = new Map<string | undefined, Member>(
    failing.filter(({ id }) => parents.has(id)).map((member) => [member.id, member]),
  );
  const causeOf = ({ id, chassisId, severity, message }: Member): Member | string =>
    chassis.get(id) ?? chassis.get(chassisId) ?? `${severity} ${message}`;
  const causes = [...groupBy(failing, causeOf)].sort(
    ([, a], [, b]) => rank(worstOf(b)) - rank(worstOf(a)) || b.length - a.length,
  );
  const shown = causes.slice(0, CAUSES_SHOWN).map(([cause, group]) => causeLine(cause, group));
  const rest = causes.slice(CAUSES_SHOWN).flatMap(([, group]) => group);
  if (rest.length === 0) return shown;
  return [
    ...shown,
    md`*${count(rest.length, kind === "alert" ? "more alert" : "more device")}* with other causes: ${firstNames(rest)}`,
  ];
}

function causeLine(cause: Member | string, group: Member[]): Mrkdwn {
  const worst = worstOf(group) ?? "unknown";
  const isChassis = typeof cause !== "string";
  const named = group.filter((member) => member !== cause);
  const what = isChassis
    ? md`*Chassis ${short(cause.name)}* is ${cause.severity}, with ${named.length} of its devices`
    : md`*${group.length} ${worst}*`;
  const why = clip((isChassis ? cause : group[0])?.message ?? "", 150);
  return md`${HEALTH_ICONS[worst]} ${join([what, why], ": ")}\n>${firstNames(named, 5)}`;
}

/** Why it is failing: what an iDRAC found, or else what the appliance says of the worst. */
export function briefCause(incident: Incident): string | undefined {
  const failing = incident.members.filter(isFailing);
  const worst = worstOf(failing);
  const lead = leadOf(incident);
  const chief = lead && isFailing(lead) ? lead : failing.find(({ severity }) => severity === worst);
  if (!chief) return undefined;
  const found = causeText(incident);
  return found === undefined ? messageOf(chief, lead ? [] : failing) : clip(found, LONGEST_CAUSE);
}

/** One device's message must not pass for that of all. */
function messageOf({ message }: Member, failing: readonly Member[]): string | undefined {
  const sharing = failing.filter((member) => member.message === message).length;
  const cause = message && clip(message, LONGEST_CAUSE);
  return cause && sharing < failing.length
    ? `${cause.replace(/\.$/, "")} (${sharing} of ${failing.length})`
    : cause;
}

import type { AlertPolicy } from "../../config/alerts.ts";
import { lacksAck } from "../../incidents/rules/acknowledge.ts";
import { isFailing, isLive, isUntold, rank } from "../../incidents/rules/standing.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import type { PageState } from "../../store/page-record.ts";

// Slack's alerts wait for their card, and a page must not. So a member has its own mark of what the
// pagers were told, `paged` beside `told`, and the rules of an alert are applied to that.

const RED = rank("red");

/** Brings an incident's page up to date, once the alert rules have had their say. */
export function decidePage(incident: Incident, now: number, policy: AlertPolicy): Incident {
  const { page, closedAt } = incident;
  if (closedAt !== undefined) return { ...incident, page: page && { ...page, status: "resolved" } };

  const isAnswered =
    incident.members.some(({ ack, paged }) => ack && paged) && !incident.members.some(lacksAck);
  const armed = incident.members.map((member) => rearm(member, isAnswered, now, policy));
  const isOwed = (member: Member): boolean =>
    needsPage(member, now) && !isHeld(member, now, policy);
  const members = armed.map((member) => (isOwed(member) ? markPaged(member, now) : member));

  const owed = highest(armed.filter(isOwed).map(({ severity }) => rank(severity)));
  const level = highest(members.map(weightOf));
  const isCritical = page?.severity === "critical" && (level === RED || level === 0);
  const isNews = owed > standingPage(armed, now, policy) && (owed === RED || !isCritical);
  if (isNews) {
    const { source = incident.appliance, round = 0, pagers = {} } = page ?? {};
    const severity = owed === RED ? "critical" : "warning";
    const next = { source, round: round + 1, severity, status: "firing", pagers } as const;
    return { ...incident, members, page: next };
  }
  const severity = isCritical ? "critical" : "warning";
  const status = statusOf(members, isCritical);
  return {
    ...incident,
    members,
    page: page && { ...page, severity, status: status ?? page.status },
  };
}

/** An answer covers the whole card, so whatever fails after it is news. */
function rearm(member: Member, isAnswered: boolean, now: number, policy: AlertPolicy): Member {
  const { paged, severity, changedAt, silence, ack } = member;
  if (isAnswered || ack || silence || !isLive(member)) return { ...member, paged: undefined };
  const hasEased = rank(paged) > rank(severity) && now >= changedAt + policy.settleAfter;
  return hasEased && isFailing(member) ? { ...member, paged: severity } : member;
}

/** The end of a silence alerts once even to what is acknowledged. */
function needsPage(member: Member, now: number): boolean {
  const isReminder = member.toldAt === now && member.pagedAt !== now;
  return (!member.ack || isReminder) && isUntold({ ...member, told: member.paged });
}

function isHeld(member: Member, now: number, { holdBackFor }: AlertPolicy): boolean {
  const { heldSince } = member;
  return heldSince !== undefined && isUntold(member) && now < heldSince + holdBackFor;
}

/** Old news, such as a first start's summary, speaks for no later failure. */
function markPaged(member: Member, now: number): Member {
  return { ...member, paged: member.severity, pagedAt: isUntold(member) ? now : member.toldAt };
}

/** The rank of a recent page that nobody has answered. It speaks for further failures as bad. */
function standingPage(members: Member[], now: number, { stormWindow }: AlertPolicy): number {
  const recent = members.filter(({ pagedAt = -Infinity }) => now - pagedAt <= stormWindow);
  return highest(recent.filter(isFailing).map(({ paged }) => rank(paged)));
}

/** A red counts until it has settled, eased or been silenced. */
function weightOf(member: Member): number {
  if (!isLive(member) || member.silence) return 0;
  return Math.max(rank(member.paged), rank(isFailing(member) ? member.told : member.severity));
}

/** Undefined where nothing says that it has changed, as while a recovery settles. */
function statusOf(members: Member[], isCritical: boolean): PageState["status"] | undefined {
  if (members.some(({ paged }) => paged && (paged === "red" || !isCritical))) return "firing";
  const live = members.filter(isLive);
  if (live.some(({ ack, silence }) => ack && !silence)) return "acknowledged";
  return live.some(({ silence }) => silence) ? "silenced" : undefined;
}

function highest(ranks: number[]): number {
  return ranks.reduce((most, each) => Math.max(most, each), 0);
}

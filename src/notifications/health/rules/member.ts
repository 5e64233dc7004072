import type { Member } from "../../../store/incident-record.ts";
import { silenceOn } from "./muting.ts";
import { type Reading, readingOf } from "./reading.ts";
import { isFailing, isLive, rank } from "./standing.ts";
import type { Context } from "./terms.ts";

/** The member that a reading makes, if it is a failure. */
export function newMember(reading: Reading): Member | undefined {
  const { identity, verdict, ...rest } = reading;
  if (verdict === "green" || verdict === "unsure") return undefined;
  const life = { changedAt: rest.since, changes: 1 };
  return { ...identity, ...rest, ...life, status: "failing", severity: verdict };
}

/** Brings a member up to date with its device, its silences and the time. */
export function followMember(member: Member, context: Context): Member {
  if (!isLive(member)) return member;
  const reading = readingOf(member.id, context);
  const seen = reading
    ? withReading(member, reading, context.clock.now)
    : { ...member, missingSince: member.missingSince ?? context.clock.now };
  const aged = withTime(seen, context);
  const silence = isLive(aged) ? silenceOn(aged, context) : undefined;
  return { ...aged, silence, told: silence ? undefined : aged.told };
}

/** A card is drawn when it is sent, so an alert that has passed by then was never given. */
export function beforePosting(member: Member): Member {
  const { told, severity } = member;
  if (!isFailing(member)) return { ...member, told: undefined };
  return rank(told) > rank(severity) ? { ...member, told: severity } : member;
}

function withReading(member: Member, reading: Reading, now: number): Member {
  const { identity, verdict, reported, message = member.message } = reading;
  const same = { ...member, ...identity, reported, missingSince: undefined };
  const changed = { ...same, changedAt: now, changes: member.changes + 1 };
  if (verdict === "unsure") return same;
  if (verdict === "green") {
    if (!isFailing(member)) return same;
    // Whoever acknowledged it now takes it for mended, so a relapse must alert again.
    const told = member.ack ? undefined : member.told;
    return { ...changed, status: "recovered", ack: undefined, told };
  }
  if (isFailing(member) && verdict === member.severity) return { ...same, message };
  return { ...changed, status: "failing", severity: verdict, message };
}

function withTime(member: Member, { clock, policy }: Context): Member {
  const { status, severity, told, changedAt, missingSince } = member;
  const hasHeld = (since: number): boolean => clock.hasReached(since + policy.settleAfter);
  if (status === "recovered") return hasHeld(changedAt) ? { ...member, status: "settled" } : member;
  if (missingSince !== undefined && hasHeld(missingSince)) return { ...member, status: "removed" };
  // Yellow that has held since red is the new normal, so the next red is news again.
  if (rank(told) > rank(severity) && hasHeld(changedAt)) return { ...member, told: severity };
  return member;
}

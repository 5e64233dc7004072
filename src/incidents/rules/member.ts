import type { Member } from "../../store/incident-record.ts";
import { HOUR } from "../../text/duration.ts";
import { isBusy, silenceOn } from "./muting.ts";
import { type Reading, readingOf } from "./reading.ts";
import { isFailing, isLive, isUntold, rank } from "./standing.ts";
import type { Context } from "./terms.ts";

/** A failure that has held this long is no longer part of a flap. */
const STEADY_AFTER = HOUR;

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
  const reading = readingOf(member.id, context, member.name);
  const seen = reading
    ? withReading(member, reading, context.clock.now)
    : whileMissing(member, context);
  return withHoldBack(withSilence(withTime(seen, context), context), context);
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
  // An acknowledgement answered the warning, not the red that it has since become.
  const isWorse = rank(verdict) > Math.max(rank(member.severity), rank(member.told));
  const ack = isWorse ? undefined : member.ack;
  return { ...changed, status: "failing", severity: verdict, message, ack };
}

/** Only complete lists count: an appliance may list nothing as it goes down. */
function whileMissing(member: Member, { watch, clock, policy }: Context): Member {
  const { completeAt = clock.now } = watch;
  const { missingSince = completeAt } = member;
  const isRemoved = isFailing(member) && completeAt - missingSince >= policy.settleAfter;
  return { ...member, missingSince, status: isRemoved ? "removed" : member.status };
}

function withTime(member: Member, { clock, policy }: Context): Member {
  const { status, severity, told, changes, changedAt } = member;
  const hasHeld = (length: number): boolean => clock.hasReached(changedAt + length);
  if (status === "recovered")
    return hasHeld(policy.settleAfter) ? { ...member, status: "settled" } : member;
  // Yellow that has held since red is the new normal, so the next red is news again.
  const hasEased = rank(told) > rank(severity) && hasHeld(policy.settleAfter);
  const isSteady = changes > 1 && hasHeld(STEADY_AFTER);
  return { ...member, told: hasEased ? severity : told, changes: isSteady ? 1 : changes };
}

function withSilence(member: Member, context: Context): Member {
  const silence = isLive(member) ? silenceOn(member, context) : undefined;
  return { ...member, silence, told: silence ? undefined : member.told };
}

/** The bound counts from the first alert held back, or a wavering device would renew it for ever. */
function withHoldBack(member: Member, context: Context): Member {
  if (!isBusy(member.id, context)) return { ...member, heldSince: undefined };
  if (!isUntold(member)) return member;
  return { ...member, heldSince: member.heldSince ?? member.changedAt };
}

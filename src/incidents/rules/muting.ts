import type { Identity, Member } from "../../store/incident-record.ts";
import type { Scope } from "../../store/silences.ts";
import { matchesGlob } from "../../text/glob.ts";
import { APPLIANCE_PARTS } from "./standing.ts";
import type { Context } from "./terms.ts";

const BUSY_STATES = ["deploying", "updating"];

export function covers(
  scope: Scope,
  subject: Identity,
  hosted: readonly { key: string }[],
): boolean {
  const { id, chassisId, name, serviceTag, ipAddress } = subject;
  if (scope.kind === "incident") return scope.members.includes(id);
  if (APPLIANCE_PARTS.includes(id)) return scope.kind === "appliance";
  switch (scope.kind) {
    case "device":
      return scope.id === id || scope.id === chassisId;
    case "deployment":
      return hosted.some(({ key }) => key === scope.key);
    case "pattern":
      return [name, serviceTag, ipAddress].some((text) => text && matchesGlob(text, scope.glob));
    case "appliance":
      return false;
  }
}

/** Of the silences that cover it now, the one that lasts longest. */
export function silenceOn(subject: Identity, context: Context): Member["silence"] {
  const { silences, clock, hostedOn } = context;
  const [longest] = silences
    .filter(({ scope }) => covers(scope, subject, hostedOn(subject.id)))
    .filter(({ startsAt, endsAt }) => clock.hasReached(startsAt) && !clock.hasReached(endsAt))
    .sort((a, b) => b.endsAt - a.endsAt);
  if (!longest) return undefined;
  const { id, by, endsAt, reason } = longest;
  return { id, by, endsAt, reason };
}

/** Machines restart while they are deployed or updated, and look broken meanwhile. */
export function isBusy(id: string, { fleet, hostedOn }: Context): boolean {
  const state = fleet.byId.get(id)?.state ?? "";
  return BUSY_STATES.includes(state) || hostedOn(id).some(({ run }) => run.isOpen);
}

export function isHeldBack({ id, changedAt, heldSince }: Member, context: Context): boolean {
  const limit = (heldSince ?? changedAt) + context.policy.holdBackFor;
  return isBusy(id, context) && !context.clock.hasReached(limit);
}

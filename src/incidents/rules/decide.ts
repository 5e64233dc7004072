import type { AlertPolicy } from "../../config/alerts.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import type { Watch } from "../../store/watches.ts";
import { groupBy } from "../../text/group-by.ts";
import { digest } from "../../text/ids.ts";
import { trackDeployments } from "./affected.ts";
import { alert } from "./alert.ts";
import { escalate } from "./escalate.ts";
import { type Opening, placeFailures } from "./grouping.ts";
import { beforePosting, followMember } from "./member.ts";
import { close, narrate, newSilences } from "./narrate.ts";
import { attribute } from "./own-alerts.ts";
import { isLive } from "./standing.ts";
import { type CurrentId, currentIds, renameMembers, renameSilenced } from "./succession.ts";
import type { Context, Hosted, Observation, State, Step } from "./terms.ts";
import { Clock } from "./terms.ts";

export interface Decision {
  watch: Watch;
  /** One for each incident that was open, or is now. */
  steps: Step[];
}

/** All the alert rules, as one pure function. docs/alerts.md states them. */
export function decide(
  state: State,
  seen: Observation,
  now: number,
  policy: AlertPolicy,
): Decision {
  const { watch } = state;
  const clock = new Clock(now);
  const currentId = currentIds(seen.fleet.all);
  const silences = seen.silences.map((silence) => renameSilenced(silence, currentId));
  const hostedOn = hosting(seen.deployments, currentId);
  const ownAlerts = seen.alerts && attribute(seen.alerts, seen.fleet.all);
  const context = { ...seen, silences, watch, clock, policy, currentId, hostedOn, ownAlerts };
  const followed = state.incidents.map((stored) => {
    const before = renameMembers(stored, currentId);
    const all = before.members.map((member) => followMember(member, context));
    const members = seen.unposted.has(before.id) ? all.map(beforePosting) : all;
    return { before, current: { ...before, members } };
  });
  const { joining, openings } = placeFailures(
    followed.map(({ current }) => current),
    context,
  );
  const steps = [
    ...followed.map(({ before, current }) =>
      advance(before, admit(current, joining.get(current.id) ?? []), context),
    ),
    ...openings.map((opening) => open(opening, context)),
  ];
  const isStarted = watch.seenAt !== undefined;
  return { watch: { ...watch, isStarted, decidedAt: now, dueAt: clock.dueAt }, steps };
}

function advance(before: Incident, current: Incident, context: Context): Step {
  if (!current.members.some(isLive)) return close(current, context.clock.now);
  return inTurn(current, [
    (incident) => ({ incident, effects: newSilences(before, incident) }),
    (incident) => {
      const alerted = alert(before, incident, context);
      return alerted.effects.length > 0 ? alerted : narrate(before, alerted.incident);
    },
    (incident) => escalate(incident, context),
    (incident) => trackDeployments(incident, false, context),
  ]);
}

function open({ kind, members }: Opening, context: Context): Step {
  const { appliance, clock, watch } = context;
  const toldAt = kind === "summary" ? undefined : clock.now;
  // A clock that was set back shows the same time twice.
  const moment = [clock.now, watch.rewinds];
  const opened: Incident = {
    id: `inc-${digest([appliance, moment, members]).slice(0, 12)}`,
    appliance,
    kind,
    members: members.map((member) => ({ ...member, told: member.severity, toldAt })),
    deployments: [],
    openedAt: clock.now,
    grewAt: clock.now,
    said: [],
  };
  return inTurn(opened, [
    (incident) => ({ incident, effects: [{ reason: "opened" }] }),
    (incident) => escalate(incident, context),
    (incident) => trackDeployments(incident, true, context),
  ]);
}

function inTurn(incident: Incident, rules: ((incident: Incident) => Step)[]): Step {
  let step: Step = { incident, effects: [] };
  for (const rule of rules) {
    const next = rule(step.incident);
    step = { incident: next.incident, effects: [...step.effects, ...next.effects] };
  }
  return step;
}

/** A device that had settled on this card, and fails anew, takes its old place. */
function admit(incident: Incident, joiners: Member[]): Incident {
  const byId = new Map([...incident.members, ...joiners].map((member) => [member.id, member]));
  return { ...incident, members: [...byId.values()] };
}

function hosting(deployments: readonly Hosted[], currentId: CurrentId): Context["hostedOn"] {
  const pairs = deployments.flatMap((hosted) =>
    [...new Set(hosted.deviceIds.map(currentId))].map((id) => ({ id, hosted })),
  );
  const byDevice = groupBy(pairs, ({ id }) => id);
  return (id) => byDevice.get(id)?.map(({ hosted }) => hosted) ?? [];
}

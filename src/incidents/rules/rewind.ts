import type { StoredDevice } from "../../store/device-record.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Silence } from "../../store/silences.ts";
import type { Watch } from "../../store/watches.ts";
import { MINUTE } from "../../text/duration.ts";
import type { State } from "./terms.ts";

/** The clocks of two replicas can differ by this much, and a step so small delays little. */
const SLACK = MINUTE;

/** All that holds a time from which the rules count. */
export interface Timed extends State {
  devices: readonly StoredDevice[];
  silences: readonly Silence[];
}

/**
 * How far the clock has been set back since the last decision. A step forward needs no care: it
 * looks like time that has passed, which makes no alert later.
 */
export function stepBack({ decidedAt, seenAt }: Watch, now: number): number {
  const step = (decidedAt ?? seenAt ?? now) - now;
  return step > SLACK ? step : 0;
}

/** Moves the stored times with the clock, so that every wait has as long to run as it had. */
export function rewind({ watch, incidents, devices, silences }: Timed, now: number): Timed {
  const step = stepBack(watch, now);
  const { outage, shortfalls = {}, rewinds = 0 } = watch;
  const lists = Object.entries(shortfalls).map(([list, each]) => [
    list,
    back(each, step, ["since"]),
  ]);
  return {
    watch: {
      ...back(watch, step, ["firstSeenAt", "seenAt", "completeAt", "waitingSince"]),
      outage: outage && back(outage, step, ["since"]),
      shortfalls: Object.fromEntries(lists),
      rewinds: rewinds + 1,
      decidedAt: now,
      dueAt: now,
    },
    incidents: incidents.map((incident) => rewindIncident(incident, step)),
    devices: devices.map((device) => ({
      ...back(device, step, ["unwellSince"]),
      history: device.history.map((change) => back(change, step, ["at"])),
    })),
    silences: silences.map((silence) => rewindSilence(silence, step, now)),
  };
}

function rewindIncident(incident: Incident, step: number): Incident {
  const { members, escalation } = incident;
  return {
    ...back(incident, step, ["openedAt", "grewAt"]),
    escalation: escalation && back(escalation, step, ["since"]),
    members: members.map((member) =>
      back(member, step, ["since", "changedAt", "missingSince", "toldAt", "pagedAt", "heldSince"]),
    ),
  };
}

/** A window that is still to open was set for a time of day, and keeps it. */
function rewindSilence(silence: Silence, step: number, now: number): Silence {
  const { startsAt, endsAt, rewoundAt = Number.NEGATIVE_INFINITY } = silence;
  const isAhead = Math.min(startsAt, endsAt) > now + step;
  // One that covers several appliances comes here once for each.
  const isDone = Math.abs(now - rewoundAt) <= SLACK;
  if (isAhead || isDone) return silence;
  return { ...back(silence, step, ["startsAt", "endsAt"]), rewoundAt: now };
}

function back<Key extends string, T extends { [K in Key]?: number | undefined }>(
  record: T,
  step: number,
  keys: readonly Key[],
): T {
  const times = keys.map((key) => [
    key,
    record[key] === undefined ? undefined : record[key] - step,
  ]);
  return { ...record, ...Object.fromEntries(times) };
}

import type { Tracked } from "../store/deployment-record.ts";
import type { StoredDevice } from "../store/device-record.ts";
import type { Fleet } from "../store/devices.ts";
import type { Severity } from "../store/incident-record.ts";
import { clipMiddle } from "../text/words.ts";
import { type Assessed, hasFailed, type Label, statusLabel } from "./labels.ts";

// The appliance's status says how the last run ended. It stays "complete" when a server burns.

/** Worst first. */
const SEVERITIES: readonly [Severity, icon: string, state: string][] = [
  ["red", "🔴", "red"],
  ["yellow", "🟡", "yellow"],
  ["unknown", "⚪", "of unknown health"],
];

/** Falling silent is no recovery. A device that has never been rated has nothing to tell. */
function severityOf({ health, lastKnown }: StoredDevice): Severity | undefined {
  if (health === "red" || health === "yellow") return health;
  if (health !== "unknown") return undefined;
  return lastKnown === "green" ? "unknown" : lastKnown;
}

/** The devices that it runs on and that are not well, worst first. */
export function unwellDevices({ deviceIds }: Tracked, { byId }: Fleet): StoredDevice[] {
  const devices = deviceIds.flatMap((id) => byId.get(id) ?? []);
  return SEVERITIES.flatMap(([worst]) => devices.filter((each) => severityOf(each) === worst));
}

/** `rack-05 is red`: the worst that its hardware has to say, if anything. */
function troubleOf(deployment: Tracked, fleet: Fleet): Label | undefined {
  const unwell = unwellDevices(deployment, fleet);
  for (const [severity, icon, state] of SEVERITIES) {
    const [first, ...others] = unwell.filter((each) => severityOf(each) === severity);
    if (!first) continue;
    const who = others.length === 0 ? "is" : `and ${others.length} more are`;
    return { icon, word: `${clipMiddle(first.name, 60)} ${who} ${state}` };
  }
  return undefined;
}

/** Its status and its hardware's health together, the worse of them first. */
export function conditionOf(deployment: Tracked, fleet: Fleet): Label {
  const status = statusLabel(deployment);
  const trouble = troubleOf(deployment, fleet);
  // What has gone runs on nothing, and its servers may be another's by now.
  if (!trouble || deployment.goneAt !== undefined) return status;
  const [worse, other] = hasFailed(deployment) ? [status, trouble] : [trouble, status];
  return { icon: worse.icon, word: `${worse.word} · ${other.word}` };
}

/** Whether its condition reads differently once the fleet has changed. */
export function isConditionChanged(deployment: Tracked, before: Fleet, after: Fleet): boolean {
  return troubleOf(deployment, before)?.word !== troubleOf(deployment, after)?.word;
}

/** For lists of thousands, so one whose hardware is well is not copied. */
export function assessed(deployment: Tracked, fleet: Fleet): Assessed {
  const isUnwell = (id: string): boolean => {
    const device = fleet.byId.get(id);
    return device !== undefined && severityOf(device) !== undefined;
  };
  if (!deployment.deviceIds.some(isUnwell)) return deployment;
  return { ...deployment, condition: conditionOf(deployment, fleet) };
}

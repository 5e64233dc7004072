import type { StoredDevice } from "../../store/device-record.ts";
import type { Identity, Member, Severity } from "../../store/incident-record.ts";
import type { Resource } from "../../store/sweeps.ts";
import type { Shortfall } from "../../store/watches.ts";
import { MINUTE } from "../../text/duration.ts";
import { ALERT_ID, isCritical, shownOf } from "./own-alerts.ts";
import { APPLIANCE_ID, LIST_IDS, rank } from "./standing.ts";
import type { Context } from "./terms.ts";

/** How long a failing list waits for the devices to show whether the whole appliance is down. */
const WAIT_FOR_DEVICES = 5 * MINUTE;

/** What the last sweep proves of a device or of the appliance. */
export interface Reading extends Pick<Member, "message" | "reported"> {
  identity: Identity & Pick<Member, "alerts" | "chassisName" | "type">;
  /** `unsure` changes nothing. */
  verdict: Severity | "green" | "unsure";
  since: number;
}

/** Undefined for a device that has left the inventory. An alert that is over keeps its `name`. */
export function readingOf(id: string, context: Context, name = id): Reading | undefined {
  if (id === APPLIANCE_ID) return readAppliance(context);
  if (id === LIST_IDS.deployments) return readList("deployments", context);
  if (id === LIST_IDS.devices) return readList("devices", context);
  if (id.startsWith(ALERT_ID)) return readAlert(id, name, context);
  const device = context.fleet.byId.get(id);
  return device && withAlerts(readDevice(worstRow(device, context), context), context);
}

/** Only a critical alert opens an incident. One that has eased since stays on it, as a warning. */
function readAlert(id: string, name: string, { ownAlerts, clock }: Context): Reading | undefined {
  if (!ownAlerts) return undefined;
  const alerts = ownAlerts.alone.get(id);
  const [worst] = alerts ?? [];
  if (!worst)
    return { identity: { id, name, alerts: undefined }, verdict: "green", since: clock.now };
  const identity = { id, name: worst.subject, alerts: shownOf(alerts) };
  const verdict = isCritical(worst) ? "red" : "yellow";
  return { identity, verdict, since: worst.since, message: worst.text };
}

/** A critical alert makes its device red, or nobody would hear of one on a green device. */
function withAlerts(reading: Reading, { ownAlerts }: Context): Reading {
  const alerts = ownAlerts?.onDevice.get(reading.identity.id);
  const identity = { ...reading.identity, alerts: shownOf(alerts) };
  const critical = alerts?.find(isCritical);
  if (!critical || reading.verdict === "red") return { ...reading, identity };
  const since = Math.min(reading.since, critical.since);
  return { identity, verdict: "red", since, message: `Critical PowerFlex alert: ${critical.text}` };
}

/** While a rediscovered device is listed twice, a failure on either row counts. */
function worstRow(device: StoredDevice, { fleet }: Context): StoredDevice {
  const badness = ({ health }: StoredDevice): number =>
    health === "red" || health === "yellow" ? rank(health) : 0;
  const worst = (device.formerIds ?? [])
    .flatMap((id) => fleet.byId.get(id) ?? [])
    .reduce((most, row) => (badness(row) > badness(most) ? row : most), device);
  return worst === device ? device : { ...worst, id: device.id };
}

function readList(list: Resource, context: Context): Reading {
  const identity = { id: LIST_IDS[list], name: `The list of ${list}` };
  const shortfall = context.watch.shortfalls?.[list];
  if (!shortfall) return { identity, verdict: "green", since: context.clock.now };
  const { cause: message, since } = shortfall;
  return { identity, verdict: verdictOnList(shortfall, context), message, since };
}

function verdictOnList(shortfall: Shortfall, context: Context): Reading["verdict"] {
  const { since, sweeps, failures, isAlone } = shortfall;
  const { watch, clock, policy } = context;
  // An outage explains it, and is an incident of its own.
  if (watch.outage || sweeps < policy.unreachableAfter) return "unsure";
  if (failures >= policy.unreachableAfter)
    return isAlone || clock.hasReached(since + WAIT_FOR_DEVICES) ? "red" : "unsure";
  return clock.hasReached(since + policy.unknownAfter) ? "yellow" : "unsure";
}

function readAppliance({ appliance, watch: { outage }, policy, clock }: Context): Reading {
  const identity = { id: APPLIANCE_ID, name: appliance };
  if (!outage) return { identity, verdict: "green", since: clock.now };
  const verdict = outage.sweeps >= policy.unreachableAfter ? "red" : "unsure";
  return { identity, verdict, message: outage.cause, since: outage.since };
}

function readDevice(device: StoredDevice, context: Context): Reading {
  const { id, name, serviceTag, ipAddress, model, type, health, history } = device;
  const chassisId = device.chassisId && context.currentId(device.chassisId);
  const chassisName = context.fleet.byId.get(chassisId ?? "")?.name;
  const identity = { id, name, serviceTag, ipAddress, model, type, chassisId, chassisName };
  const since = device.unwellSince ?? context.clock.now;
  const verdict = verdictOn(device, context);
  if (verdict === health) return { identity, verdict, since, message: device.healthMessage };
  const message = history.findLast((change) => change.health === verdict)?.message;
  return { identity, verdict, since, message, reported: health };
}

function verdictOn(device: StoredDevice, { watch, policy }: Context): Reading["verdict"] {
  const { health, lastKnown, managed, history } = device;
  if (health === "green" || health === "yellow" || health === "red") return health;
  if (lastKnown === "yellow" || lastKnown === "red") return lastKnown;
  if (health !== "unknown" || !lastKnown || !managed) return "unsure";
  // Only time in which it was seen counts, or an outage of the appliance would raise warnings.
  const seenUnknownFor = (watch.seenAt ?? 0) - (history.at(-1)?.at ?? 0);
  return seenUnknownFor >= policy.unknownAfter ? "unknown" : "unsure";
}

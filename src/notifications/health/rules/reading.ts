import type { StoredDevice } from "../../../store/device-record.ts";
import type { Identity, Member, Severity } from "../../../store/incident-record.ts";
import { APPLIANCE_ID } from "./standing.ts";
import type { Context } from "./terms.ts";

/** What the last sweep proves of a device or of the appliance. */
export interface Reading extends Pick<Member, "message" | "reported"> {
  identity: Identity;
  /** `unsure` changes nothing. */
  verdict: Severity | "green" | "unsure";
  since: number;
}

/** Undefined for a device that has left the inventory. */
export function readingOf(id: string, context: Context): Reading | undefined {
  if (id === APPLIANCE_ID) return readAppliance(context);
  const device = context.fleet.byId.get(id);
  return device && readDevice(device, context);
}

function readAppliance({ appliance, watch: { outage }, policy, clock }: Context): Reading {
  const identity = { id: APPLIANCE_ID, name: appliance };
  if (!outage) return { identity, verdict: "green", since: clock.now };
  const verdict = outage.sweeps >= policy.unreachableAfter ? "red" : "unsure";
  return { identity, verdict, message: outage.cause, since: outage.since };
}

function readDevice(device: StoredDevice, context: Context): Reading {
  const { id, name, serviceTag, ipAddress, model, chassisId, health, history } = device;
  const identity = { id, name, serviceTag, ipAddress, model, chassisId };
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

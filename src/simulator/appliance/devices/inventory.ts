import { type Doc, recordDate, text } from "../document.ts";
import { isPowerFlex } from "../products.ts";
import { found } from "../refusal.ts";
import { nextId, type State } from "../state.ts";
import { MARKER_SECRET, vendorData } from "../vendor-data.ts";

export type Health = "GREEN" | "YELLOW" | "RED" | "UNKNOWN";

/** Any field of a device on the wire. Left out, it is that of a free, healthy rack server. */
export type DeviceSpec = Doc;

const CURRENT_FIRMWARE = "2.10";
const OLD_FIRMWARE = "2.9";

export function addDevice(state: State, spec: DeviceSpec): Doc {
  const refId = text(spec, "refId") || nextId(state);
  const serial = state.lastId;
  const serviceTag = text(spec, "serviceTag") || `SV${String(serial).padStart(5, "0")}`;
  const secrets = JSON.stringify({ snmp_community: MARKER_SECRET, password: MARKER_SECRET });
  const date = recordDate(state.now());
  return putDevice(state, {
    refType: "serverRA",
    displayName: `server-${serviceTag.toLowerCase()}`,
    ipAddress: `198.18.${(serial >> 8) & 255}.${serial & 255}`,
    deviceType: "RackServer",
    manufacturer: "Dell Inc.",
    model: "PowerEdge R630",
    state: "READY",
    health: "GREEN",
    healthMessage: "OK",
    compliance: "COMPLIANT",
    chassisId: null,
    credId: null,
    puppetCertName: `device-${serviceTag.toLowerCase()}`,
    discoveredDate: date,
    inventoryDate: date,
    failuresCount: 0,
    deviceGroupList: { deviceGroup: [{ groupSeqId: -1, groupName: "Global" }] },
    firmwareDeviceInventories: firmwareInventory((spec.compliance ?? "COMPLIANT") === "COMPLIANT"),
    facts: secrets,
    config: secrets,
    vendorData: vendorData(),
    ...(isPowerFlex(state.product) && { managedState: "MANAGED", inUse: false }),
    ...spec,
    refId,
    serviceTag,
  });
}

export function firmwareInventory(isCurrent: boolean): Doc[] {
  return [
    { name: "BIOS", version: isCurrent ? CURRENT_FIRMWARE : OLD_FIRMWARE },
    { name: "Lifecycle Controller", version: "2.21.21.21" },
  ];
}

function putDevice(state: State, device: Doc): Doc {
  state.devices.set(text(device, "refId"), Object.freeze(device));
  return device;
}

/** Does nothing when there is no such device: a deployment may outlive one. */
export function updateDevice(state: State, refId: string, fields: Doc): void {
  const device = state.devices.get(refId);
  if (!device) return;
  const updated = { ...device, ...fields };
  if ("inUse" in device && /^(READY|DEPLOY(ING|ED))$/.test(text(fields, "state"))) {
    updated.inUse = fields.state !== "READY";
  }
  state.devices.set(refId, Object.freeze(updated));
}

export function deviceByRefId(state: State, refId: string): Doc {
  return found(state.devices.get(refId), `Device ${refId}`);
}

/** By refId, service tag, display name or address. */
export function findDevice(state: State, name: string): Doc {
  const isNamed = (device: Doc): boolean =>
    [device.serviceTag, device.displayName, device.ipAddress].includes(name);
  const device = state.devices.get(name) ?? [...state.devices.values()].find(isNamed);
  return found(device, `Device ${name}`);
}

export function isServer(device: Doc): boolean {
  return text(device, "deviceType").endsWith("Server");
}

export function isIdle(device: Doc): boolean {
  return device.state === "READY" || device.state === "DISCOVERED";
}

export function isChassis(device: Doc): boolean {
  return text(device, "deviceType").startsWith("Chassis");
}

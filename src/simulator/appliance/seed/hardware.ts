import { addDevice } from "../devices/inventory.ts";
import { type Doc, text } from "../document.ts";
import type { State } from "../state.ts";

const BLADES = 8;
const RACK_SERVERS = 12;

const OTHER_DEVICES: Doc[] = [
  {
    displayName: "tor-switch",
    serviceTag: "SWT0001",
    ipAddress: "192.0.2.2",
    deviceType: "dellswitch",
    model: "Networking S4810",
    credId: "credential-switch",
  },
  {
    displayName: "storage-array",
    serviceTag: "EQL0001",
    ipAddress: "192.0.2.3",
    deviceType: "equallogic",
    model: "EqualLogic PS6210",
    credId: "credential-storage",
  },
  {
    displayName: "vcenter",
    serviceTag: "VCT0001",
    ipAddress: "192.0.2.4",
    deviceType: "vcenter",
    manufacturer: "VMware",
    model: "vCenter Server",
    compliance: "NA",
    credId: "credential-vcenter",
  },
  {
    displayName: "legacy-switch",
    serviceTag: "SWT0002",
    ipAddress: "192.0.2.5",
    deviceType: "genericswitch",
    model: "Unknown",
    health: "UNKNOWN",
    healthMessage: null,
    compliance: "UNKNOWN",
  },
];

export function seedHardware(state: State): void {
  // The first servers go to the seeded deployments, which so hold a tag that looks like a number.
  for (let number = 1; number <= RACK_SERVERS; number += 1) {
    addDevice(state, {
      displayName: `rack-${twoDigits(number)}`,
      serviceTag: number === 3 ? "0012345" : `RCK00${twoDigits(number)}`,
      ipAddress: `192.0.2.${100 + number}`,
      compliance: number > RACK_SERVERS - 2 ? "NONCOMPLIANT" : "COMPLIANT",
      credId: "credential-server",
    });
  }
  seedChassis(state);
  for (const device of OTHER_DEVICES) addDevice(state, { refType: "deviceRA", ...device });
}

function seedChassis(state: State): void {
  const device = addDevice(state, {
    displayName: "chassis-1",
    serviceTag: "CHS0001",
    model: "PowerEdge M1000e",
    refType: "chassisRA",
    deviceType: "ChassisM1000e",
    ipAddress: "192.0.2.10",
    credId: "credential-chassis",
  });
  const refId = text(device, "refId");
  for (let slot = 1; slot <= BLADES; slot += 1) {
    addDevice(state, {
      displayName: `blade-${twoDigits(slot)}`,
      serviceTag: `BLD00${twoDigits(slot)}`,
      ipAddress: `192.0.2.${10 + slot}`,
      deviceType: "BladeServer",
      model: "PowerEdge M630",
      chassisId: refId,
      credId: "credential-server",
    });
  }
  state.chassis.set(refId, {
    midPlaneVersion: "1.10",
    powerCapPercent: 100,
    ioms: ["A1", "A2"].map((location, index) => ({
      id: `iom-${location}`,
      location,
      slot: index + 1,
      serviceTag: `IOM000${index + 1}`,
      managementIP: `192.0.2.${31 + index}`,
      model: "PowerEdge M I/O Aggregator",
      health: "GREEN",
    })),
    powerSupplies: [1, 2, 3].map((slot) => ({
      id: `psu-${slot}`,
      slot: `PS-${slot}`,
      present: true,
      capacity: "2700 W",
      powerStatus: "Online",
    })),
  });
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}

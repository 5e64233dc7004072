import { startFromWeb } from "../deployments/start-from-web.ts";
import { addDevice } from "../devices/inventory.ts";
import type { Doc } from "../document.ts";
import type { State } from "../state.ts";

const MOST_DEVICES = 5000;

/** Totals, which the default lab counts towards. */
export interface FleetSize {
  devices?: number;
  deployments?: number;
  /** How many of the deployments are running. They end after `runMs`. */
  running?: number;
}

/** What brings a device to about 8 KB: many small records, as on a real one. */
const FIRMWARE: Doc[] = Array.from({ length: 30 }, (_, index) => ({
  id: `firmware-${index}`,
  name: `Integrated network controller ${index}`,
  version: `7.${index}.10`,
  componentID: String(100_000 + index),
  componentType: "FRMW",
  fqdd: `NIC.Integrated.${index}-1-1`,
  vendorID: "14E4",
  deviceID: "168E",
  lastUpdateTime: "2024-01-15T09:30:00.000+0000",
}));

export function growFleet(state: State, size: FleetSize): void {
  const { devices = 0, running = 0, deployments = state.deployments.size + running } = size;
  if (devices > MOST_DEVICES) throw new RangeError(`A fleet has at most ${MOST_DEVICES} devices.`);
  while (state.devices.size < devices) addDevice(state, { firmwareDeviceInventories: FIRMWARE });
  while (state.deployments.size < deployments) {
    startFromWeb(state, {
      name: `fleet-${state.deployments.size + 1}`,
      template: "TwoServers",
      finished: deployments - state.deployments.size > running,
    });
  }
}

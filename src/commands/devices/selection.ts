import { COMPLIANCES, HEALTHS, type Health } from "../../asm/index.ts";
import { toggleFilter, valueFilter } from "../../chat/lists/filters.ts";
import type { Selection } from "../../chat/lists/selection.ts";
import { isFree, isInUse } from "../../deployments/servers.ts";
import { firstNames } from "../../incidents/cards/labels.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { DEVICES } from "./noun.ts";

export const WORST_FIRST: readonly Health[] = [
  "red",
  "yellow",
  "unknown",
  "service_mode",
  "na",
  "green",
];

/** What the filters read, which a device has whether it is stored or fresh from the appliance. */
type Listed = Pick<StoredDevice, "compliance" | "health" | "inUse" | "managed" | "state" | "type">;

/** The appliance counts a broken server as free, and whoever looks for room should not. */
function brokenAmongFree(devices: readonly StoredDevice[]): string | undefined {
  const broken = devices.filter(({ health }) => health === "red" || health === "yellow");
  if (broken.length === 0) return undefined;
  const sound = devices.length - broken.length;
  return `${sound} free with no known fault, ${broken.length} free but broken: ${firstNames(broken)}`;
}

export const DEVICE_FILTERS = {
  health: valueFilter<Listed>("Keeps those with this health", ({ health }) => health, HEALTHS),
  type: valueFilter<Listed>("Keeps those of this type, such as rack-server", ({ type }) => type),
  state: valueFilter<Listed>("Keeps those in this state, such as deployed", ({ state }) => state),
  compliance: valueFilter<Listed>(
    "Keeps those whose firmware is",
    ({ compliance }) => compliance,
    COMPLIANCES,
  ),
  free: toggleFilter("Keeps the servers that a deployment could take", isFree),
  "in-use": toggleFilter("Keeps those that a deployment uses", isInUse),
};

/** How `device list`, and whatever else picks devices, narrows and orders them. */
export const DEVICE_SELECTION: Selection<StoredDevice> = {
  noun: DEVICES,
  caveats: { free: brokenAmongFree },
  filters: DEVICE_FILTERS,
  sorts: {
    name: ({ name }) => name,
    health: ({ health }) => WORST_FIRST.indexOf(health),
    type: ({ type }) => type,
    state: ({ state }) => state,
    model: ({ model }) => model,
    ip: ({ ipAddress }) => ipAddress,
  },
};

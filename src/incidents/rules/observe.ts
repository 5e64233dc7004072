import type { Device, Listing } from "../../asm/index.ts";
import { listedSchema, type StoredDevice } from "../../store/device-record.ts";
import type { Fleet, FleetChanges } from "../../store/devices.ts";
import { formerIdsOf, hardwareOf, predecessors } from "./succession.ts";

const FIELDS = listedSchema.keyof().options;
const HISTORY_KEPT = 10;

export interface Turnover extends FleetChanges {
  /** The devices that have left and would be known again, if that has changed. Oldest first. */
  departed?: StoredDevice[] | undefined;
}

/** What a list changes in the stored fleet. Only a complete list can remove a device. */
export function observe(
  fleet: Fleet,
  { items, complete }: Pick<Listing<Device>, "items" | "complete">,
  departed: readonly StoredDevice[],
  now: number,
): Turnover {
  if (!hasTurnover(fleet, items, complete)) {
    const changed = items.filter((device) => !isSame(fleet.byId.get(device.id), device));
    return {
      changed: changed.map((device) => remember(fleet.byId.get(device.id), device, now)),
      removed: [],
    };
  }
  const listed = new Set(items.map(({ id }) => id));
  const isListed = (id: string): boolean => listed.has(id) || (!complete && fleet.byId.has(id));
  const gone = fleet.all.filter(({ id }) => !isListed(id));
  const newcomers = items.filter(({ id }) => !fleet.byId.has(id));
  const earlier = predecessors(newcomers, [...departed, ...fleet.all], isListed);
  // Where it is the newer of two rows that goes, the older is the device again.
  for (const was of gone) {
    const id = was.formerIds?.findLast((each) => listed.has(each) && fleet.byId.has(each));
    if (id !== undefined) earlier.set(id, was);
  }

  const changed = items.flatMap((device) => {
    const was = earlier.get(device.id) ?? fleet.byId.get(device.id);
    return isSame(was, device) && fleet.byId.has(device.id) ? [] : remember(was, device, now);
  });
  const present = new Set(items.map(hardwareOf));
  const absent = [...departed, ...gone].filter((device) => {
    const hardware = hardwareOf(device);
    return hardware !== undefined && !present.has(hardware);
  });
  return { changed, removed: gone.map(({ id }) => id), departed: absent };
}

/** Whether a device has come or gone. A listing holds each id once. */
export function hasTurnover(fleet: Fleet, items: readonly Device[], complete: boolean): boolean {
  if (complete && items.length !== fleet.all.length) return true;
  return items.some(({ id }) => !fleet.byId.has(id));
}

function isSame(was: StoredDevice | undefined, device: Device): boolean {
  return was !== undefined && FIELDS.every((field) => was[field] === device[field]);
}

function remember(was: StoredDevice | undefined, device: Device, now: number): StoredDevice {
  const { health, healthMessage: message } = device;
  const isKnown = health === "green" || health === "yellow" || health === "red";
  const lastKnown = isKnown ? health : was?.lastKnown;
  const change = was?.health === health ? [] : [{ at: now, health, message }];
  return {
    history: [...(was?.history ?? []), ...change].slice(-HISTORY_KEPT),
    lastKnown,
    unwellSince: health === "green" || !lastKnown ? undefined : (was?.unwellSince ?? now),
    formerIds: was && formerIdsOf(device.id, was),
    // Last, or V8 gives each device a hidden class of its own, and every pass over a fleet crawls.
    ...listedSchema.parse(device),
  };
}

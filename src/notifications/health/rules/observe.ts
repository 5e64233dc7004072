import type { Device, Listing } from "../../../asm/index.ts";
import { listedSchema, type StoredDevice } from "../../../store/device-record.ts";
import type { Fleet, FleetChanges } from "../../../store/devices.ts";

const FIELDS = listedSchema.keyof().options;
const HISTORY_KEPT = 10;

/** What a list changes in the stored fleet. Only a complete list can remove a device. */
export function observe(
  fleet: Fleet,
  { items, complete }: Pick<Listing<Device>, "items" | "complete">,
  now: number,
): FleetChanges {
  const changed: StoredDevice[] = [];
  // A listing holds each id once.
  let stillListed = 0;
  for (const device of items) {
    const was = fleet.byId.get(device.id);
    if (was) stillListed++;
    const isSame = was && FIELDS.every((field) => was[field] === device[field]);
    if (!isSame) changed.push(remember(was, device, now));
  }
  if (!complete || stillListed === fleet.all.length) return { changed, removed: [] };
  const listed = new Set(items.map(({ id }) => id));
  return { changed, removed: [...fleet.byId.keys()].filter((id) => !listed.has(id)) };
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
    // Last, or V8 gives each device a hidden class of its own, and every pass over a fleet crawls.
    ...listedSchema.parse(device),
  };
}

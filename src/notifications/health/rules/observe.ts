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
  const listed = new Map(items.map((device) => [device.id, device]));
  const changed: StoredDevice[] = [];
  for (const device of listed.values()) {
    const was = fleet.byId.get(device.id);
    const isSame = was && FIELDS.every((field) => was[field] === device[field]);
    if (!isSame) changed.push(remember(was, device, now));
  }
  const missing = complete ? fleet.all.filter(({ id }) => !listed.has(id)) : [];
  return { changed, removed: missing.map(({ id }) => id) };
}

function remember(was: StoredDevice | undefined, device: Device, now: number): StoredDevice {
  const { health, healthMessage: message } = device;
  const isKnown = health === "green" || health === "yellow" || health === "red";
  const lastKnown = isKnown ? health : was?.lastKnown;
  const change = was?.health === health ? [] : [{ at: now, health, message }];
  return {
    ...listedSchema.parse(device),
    history: [...(was?.history ?? []), ...change].slice(-HISTORY_KEPT),
    lastKnown,
    unwellSince: health === "green" || !lastKnown ? undefined : (was?.unwellSince ?? now),
  };
}

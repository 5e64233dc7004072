import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Device, Listing } from "../../asm/index.ts";
import { hasTurnover, observe } from "../../incidents/rules/observe.ts";
import { currentIds, renameSilenced } from "../../incidents/rules/succession.ts";
import { deviceSchema } from "../../store/device-record.ts";
import type { Queries } from "../../store/store.ts";
import { DAY } from "../../text/duration.ts";

/** As long as a silence can last. */
const DEPARTED_KEPT_FOR = 365 * DAY;
const MOST_DEPARTED = 10_000;

/** Stores a list of devices. A rediscovered one takes its history and its silences with it. */
export async function recordDevices(
  tx: Queries,
  appliance: string,
  listing: Listing<Device>,
  now: number,
): Promise<void> {
  const fleet = await tx.devices.fleet(appliance);
  const note = `departed:${appliance}`;
  const isNeeded = hasTurnover(fleet, listing.items, listing.complete);
  const before = isNeeded ? await tx.notes.get(note, z.array(deviceSchema)) : undefined;
  const { departed, ...changes } = observe(fleet, listing, before ?? [], now);
  await tx.devices.apply(appliance, changes);
  if (!departed) return;

  await tx.notes.put(note, departed.slice(-MOST_DEPARTED), DEPARTED_KEPT_FOR);
  const currentId = currentIds((await tx.devices.fleet(appliance)).all);
  for (const silence of await tx.silences.current([{ name: appliance }])) {
    const renamed = renameSilenced(silence, currentId);
    if (!isDeepStrictEqual(renamed, silence)) await tx.silences.save(renamed);
  }
}

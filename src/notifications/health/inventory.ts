import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Device, Listing } from "../../asm/index.ts";
import { isConditionChanged } from "../../deployments/condition.ts";
import { hasTurnover, observe } from "../../incidents/rules/observe.ts";
import { currentIds, renameSilenced } from "../../incidents/rules/succession.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import { deviceSchema } from "../../store/device-record.ts";
import type { Fleet, FleetChanges } from "../../store/devices.ts";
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
  await redrawDeployments(tx, appliance, fleet, changes);
  if (!departed) return;

  await tx.notes.put(note, departed.slice(-MOST_DEPARTED), DEPARTED_KEPT_FOR);
  const currentId = currentIds((await tx.devices.fleet(appliance)).all);
  for (const silence of await tx.silences.current([{ name: appliance }])) {
    const renamed = renameSilenced(silence, currentId);
    if (!isDeepStrictEqual(renamed, silence)) await tx.silences.save(renamed);
  }
}

/** A deployment's card tells of its hardware, whether or not an incident does. */
async function redrawDeployments(
  tx: Queries,
  appliance: string,
  before: Fleet,
  { changed, removed }: FleetChanges,
): Promise<void> {
  const ids = new Set([...changed.map(({ id }) => id), ...removed]);
  if (ids.size === 0) return;
  const after = await tx.devices.fleet(appliance);
  for (const each of await tx.deployments.list(appliance)) {
    if (each.deviceIds.some((id) => ids.has(id)) && isConditionChanged(each, before, after))
      await tx.outbox.redraw(deploymentCardKey(each.key), { priority: "progress" });
  }
}

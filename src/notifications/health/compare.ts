import { setImmediate as nextTurn } from "node:timers/promises";
import { unlessMissing } from "../../asm/error.ts";
import { type AsmClient, AsmError, type Device, type Listing } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { followClock } from "../../incidents/follow-clock.ts";
import { review } from "../../incidents/review.ts";
import { afterListing } from "../../incidents/rules/outage.ts";
import { stepBack } from "../../incidents/rules/rewind.ts";
import { lacks, readEach } from "../../operations/records/evidence.ts";
import { isWhole, listingProblem } from "../../operations/records/listing-problem.ts";
import { skippedRow } from "../../operations/records/unreadable.ts";
import type { Services } from "../../operations/services.ts";
import type { Fleet } from "../../store/devices.ts";
import type { Reading } from "../../store/sweeps.ts";
import { recordDevices } from "./inventory.ts";
import { retireIncidents } from "./retire.ts";

/** Lists an appliance's devices. What has changed commits together with the alerts that it causes. */
export async function compareDevices(services: Services, appliance: Appliance): Promise<Reading> {
  const { store, now } = services;
  const { name, client } = appliance;
  await retireIncidents(services);
  const raw = await client.devices.list();
  const unreadable = raw.skipped.map(skippedRow);
  const listing =
    unreadable.length > 0
      ? await withUnreadDevices(client, raw, await store.devices.fleet(name))
      : raw;
  await store.transaction(async (tx) => {
    const watch = await followClock(services, tx, name);
    const at = now();
    await recordDevices(tx, name, listing, at);
    await nextTurn();
    await tx.watches.save(name, afterListing(watch, listing.complete, at));
    await review(services, tx, appliance);
  });
  return { isComplete: listing.complete, problem: listingProblem(raw), unreadable };
}

/** Applies the rules that time alone drives, however slow or dead the appliance is. */
export async function tendIncidents(services: Services, appliance: Appliance): Promise<void> {
  const { store, now } = services;
  const watch = await store.watches.get(appliance.name);
  const isDue = watch.dueAt !== undefined && watch.dueAt <= now();
  if (!isDue && stepBack(watch, now()) === 0) return;
  await store.transaction((tx) => review(services, tx, appliance));
}

/**
 * The list, with each known device that may be behind an unreadable row put back. That one goes on
 * being watched, and the absence of any other proves as much as it does in a sound list.
 */
async function withUnreadDevices(
  client: AsmClient,
  listing: Listing<Device>,
  fleet: Fleet,
): Promise<Listing<Device>> {
  if (!isWhole(listing)) return listing;
  const listed = new Set(listing.items.map(({ id }) => id));
  const missing = fleet.all.filter(({ id }) => !listed.has(id));
  const found = await readEach(missing, async (id, was): Promise<Device | undefined> => {
    const row = listing.skipped.find(({ known }) => known?.serviceTag === (was.serviceTag ?? ""));
    if (row?.known) return { ...row.known, id };
    try {
      const device = await client.devices.read(id).catch(unlessMissing);
      return device ?? (lacks(listing, id, was.name) ? undefined : was);
    } catch (error) {
      if (error instanceof AsmError) return was;
      throw error;
    }
  });
  const items = [...listing.items, ...found.filter((device) => device !== undefined)];
  return { items, complete: true, skipped: [] };
}

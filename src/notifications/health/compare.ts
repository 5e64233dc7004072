import { setImmediate as nextTurn } from "node:timers/promises";
import type { Appliance } from "../../config/appliances.ts";
import { followClock } from "../../incidents/follow-clock.ts";
import { review } from "../../incidents/review.ts";
import { afterListing } from "../../incidents/rules/outage.ts";
import { stepBack } from "../../incidents/rules/rewind.ts";
import { listingProblem } from "../../operations/records/listing-problem.ts";
import { skippedRow } from "../../operations/records/unreadable.ts";
import type { Services } from "../../operations/services.ts";
import type { Reading } from "../../store/sweeps.ts";
import { recordDevices } from "./inventory.ts";
import { retireIncidents } from "./retire.ts";
import { withUnreadDevices } from "./unread-devices.ts";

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

import { setImmediate as nextTurn } from "node:timers/promises";
import type { Appliance } from "../../appliances.ts";
import type { Services } from "../../services.ts";
import type { Queries } from "../../store/store.ts";
import type { Watch } from "../../store/watches.ts";
import { listingProblem } from "../listing-problem.ts";
import { runSweep } from "../sweep-status.ts";
import { retireIncidents } from "./retire.ts";
import { review } from "./review.ts";
import { observe } from "./rules/observe.ts";
import { afterFailure, afterListing } from "./rules/outage.ts";

/** Lists an appliance's devices. What has changed commits together with the alerts that it causes. */
export async function sweepDevices(services: Services, appliance: Appliance): Promise<void> {
  const { store, now } = services;
  const { name, client } = appliance;
  const conclude = async (tx: Queries, update: (watch: Watch) => Watch): Promise<void> => {
    await tx.watches.save(name, update(await tx.watches.get(name)));
    await review(services, tx, appliance);
  };

  await retireIncidents(services);
  const failure = await runSweep(services, name, "devices", async () => {
    const listing = await client.devices.list();
    await store.transaction(async (tx) => {
      const at = now();
      await tx.devices.apply(name, observe(await tx.devices.fleet(name), listing, at));
      await nextTurn();
      await conclude(tx, (watch) => afterListing(watch, listing.complete, at));
    });
    return { isComplete: listing.complete, problem: listingProblem(listing) };
  });
  if (!failure) return;
  await store.transaction((tx) => conclude(tx, (watch) => afterFailure(watch, failure, now())));
}

/** Applies the rules that time alone drives, however slow or dead the appliance is. */
export async function tendIncidents(services: Services, appliance: Appliance): Promise<void> {
  const { store, now } = services;
  const { dueAt } = await store.watches.get(appliance.name);
  if (dueAt === undefined || dueAt > now()) return;
  await store.transaction((tx) => review(services, tx, appliance));
}

import type { Appliance } from "../../appliances.ts";
import type { Services } from "../../services.ts";
import { listingProblem } from "../listing-problem.ts";
import { runSweep } from "../sweep-status.ts";
import { observe } from "./rules/observe.ts";

/** Lists an appliance's devices, and stores those that have changed. */
export async function sweepDevices(services: Services, { name, client }: Appliance): Promise<void> {
  await runSweep(services, name, "devices", async () => {
    const listing = await client.devices.list();
    await services.store.transaction(async (tx) => {
      await tx.devices.apply(name, observe(await tx.devices.fleet(name), listing, services.now()));
    });
    return { isComplete: listing.complete, problem: listingProblem(listing) };
  });
}

import { applianceNamed } from "../../appliances.ts";
import type { Services } from "../../services.ts";
import type { Resource } from "../../store/sweeps.ts";
import { followClock } from "./follow-clock.ts";
import { review } from "./review.ts";
import { afterSweep, type Outcome } from "./rules/outage.ts";

/** Lets the alert rules judge how a sweep went. One more that went well costs them nothing. */
export async function recordOutcome(
  services: Services,
  name: string,
  list: Resource,
  outcome: Outcome,
): Promise<void> {
  const { store, appliances, now } = services;
  if (outcome.type === "whole" && !(await store.watches.get(name)).shortfalls?.[list]) return;
  await store.transaction(async (tx) => {
    const watch = await followClock(services, tx, name);
    await tx.watches.save(name, afterSweep(watch, list, outcome, now()));
    await review(services, tx, applianceNamed(appliances, name));
  });
}

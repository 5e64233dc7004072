import { applianceNamed } from "../../config/appliances.ts";
import { followClock } from "../../incidents/follow-clock.ts";
import { review } from "../../incidents/review.ts";
import { afterSweep, type Outcome } from "../../incidents/rules/outage.ts";
import type { Services } from "../../operations/services.ts";
import type { Resource } from "../../store/sweeps.ts";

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

import type { Appliance } from "../config/appliances.ts";
import type { Needs } from "../operations/services.ts";
import { type Incident, incidentSchema } from "../store/incident-record.ts";
import { openAlerts } from "../store/open-alerts.ts";
import type { Queries } from "../store/store.ts";
import type { Watch } from "../store/watches.ts";
import { MINUTE } from "../text/duration.ts";
import { announce, incidentCardKey } from "./announce.ts";
import { followClock } from "./follow-clock.ts";
import { decide } from "./rules/decide.ts";
import type { Observation } from "./rules/terms.ts";

/** Cards name deployments and hold-backs depend on them, so the first decision waits for those. */
const WAIT_FOR_DEPLOYMENTS = MINUTE;

/** Applies the alert rules to what is stored of an appliance, and queues what they have to say. */
export async function review(
  services: Needs<"config" | "log" | "now" | "paging">,
  tx: Queries,
  appliance: Appliance,
): Promise<void> {
  const { name } = appliance;
  const now = services.now();
  const watch = await followClock(services, tx, name);
  const { waitingSince = now } = watch;
  if (now < waitingSince + WAIT_FOR_DEPLOYMENTS && !(await tx.sweeps.get(name, "deployments")))
    return tx.watches.save(name, { ...watch, waitingSince, decidedAt: now, dueAt: now });

  const incidents = await tx.incidents.open([appliance]);
  const seen = await observation(tx, appliance, watch, incidents);
  const decision = decide({ watch, incidents }, seen, now, services.config.alerts);

  await tx.watches.save(name, decision.watch);
  const stored = new Map(incidents.map((incident) => [incident.id, JSON.stringify(incident)]));
  for (const step of decision.steps) {
    const incident = (await services.paging?.follow(tx, step.incident)) ?? step.incident;
    if (isStoredAs(incident, stored.get(incident.id))) continue;
    await tx.incidents.save(incident);
    await announce(services, tx, appliance, step);
  }
}

async function observation(
  tx: Queries,
  { name, client }: Appliance,
  { seenAt }: Watch,
  incidents: Incident[],
): Promise<Observation> {
  const fleet = await tx.devices.fleet(name);
  // Until the devices are known, every alert would seem to concern none.
  const hasAlerts = !client.product.lacks("alerts") && seenAt !== undefined;
  const alerts = hasAlerts ? await openAlerts(tx.notes, name) : undefined;
  const isCalm =
    incidents.length === 0 &&
    !alerts?.length &&
    fleet.all.every((each) => each.unwellSince === undefined);
  const unposted = new Set<string>();
  for (const { id } of incidents)
    if (!(await tx.cards.permalink(incidentCardKey(id)))) unposted.add(id);
  return {
    appliance: name,
    fleet,
    deployments: isCalm ? [] : await tx.deployments.list(name),
    silences: await tx.silences.current([{ name }]),
    unposted,
    alerts,
  };
}

/** Parsing puts the keys in the order that a stored incident is read in. */
function isStoredAs(incident: Incident, json: string | undefined): boolean {
  return JSON.stringify(incidentSchema.parse(incident)) === json;
}

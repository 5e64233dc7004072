import { type Appliance, applianceLabel } from "../../config/appliances.ts";
import { hasFailed, statusLabel, timeLeft } from "../../deployments/labels.ts";
import { isOverdue } from "../../deployments/lease.ts";
import { short } from "../../incidents/cards/labels.ts";
import { byUrgency, incidentRow } from "../../incidents/cards/row.ts";
import { operationCardKey } from "../../operations/announce.ts";
import type { Needs } from "../../operations/services.ts";
import { join, link, type Mrkdwn, md, type Text, time } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import { isBehind } from "../../store/device-record.ts";
import { DAY, formatDuration } from "../../text/duration.ts";
import { quoted } from "../../text/words.ts";

export interface Topic {
  title: string;
  rows: Text[];
  /** What lists them all. */
  command: string;
}

/** Far enough that Friday's digest covers the weekend. */
const LEASE_HORIZON = 3 * DAY;

/** What needs attention, from stored state. No row mentions anyone. */
export async function gatherTopics(
  services: Needs<"access" | "appliances" | "now" | "store">,
  appliances: Appliance[],
): Promise<Topic[]> {
  const { store, now } = services;
  const each = async <T>(read: (name: string) => Promise<readonly T[]>): Promise<T[]> =>
    (await Promise.all(appliances.map(({ name }) => read(name)))).flat();
  const row = async (
    card: string,
    name: string,
    appliance: string,
    note: Text,
  ): Promise<Mrkdwn> => {
    const permalink = await store.cards.permalink(card);
    const label = permalink ? link(permalink, short(name)) : short(name);
    return join([md`• ${label}`, note, applianceLabel(services.appliances, appliance)]);
  };
  const rowOf = ({ key, name, appliance }: Tracked, note: string): Promise<Mrkdwn> =>
    row(deploymentCardKey(key), name, appliance, note);

  const deployments = await each((name) => store.deployments.list(name));
  const incidents = byUrgency(await store.incidents.open(appliances)).map((incident) =>
    incidentRow(services, incident),
  );
  const failed = deployments.filter(hasFailed).map((one) => rowOf(one, statusLabel(one).word));
  const waiting = (await each((name) => store.operations.open(name)))
    .filter(({ state }) => state === "awaiting approval")
    .map(({ id, plan, appliance, expiresAt }) =>
      row(operationCardKey(id), plan.title, appliance, md`expires ${time(expiresAt)}`),
    );
  const ending = deployments
    .flatMap((one) => (one.lease ? { one, lease: one.lease } : []))
    .filter(({ lease }) => lease.endsAt > now() && lease.endsAt <= now() + LEASE_HORIZON)
    .sort((a, b) => a.lease.endsAt - b.lease.endsAt)
    .map(({ one, lease }) => rowOf(one, timeLeft(lease, now())));
  const overdue = deployments
    .filter((one) => isOverdue(one, now()))
    .map((one) => rowOf(one, `overdue by ${formatDuration(now() - (one.lease?.endsAt ?? 0))}`));
  const gone = await services.access.departed(deployments.flatMap(({ owner }) => owner ?? []));
  const abandoned = deployments
    .filter(({ owner = "" }) => gone.includes(owner))
    .map((one) =>
      rowOf(one, `an admin can pass it on: \`/asm give ${quoted(one.name)} @someone\``),
    );
  const drifted = await each((name) => driftRows(services, name));

  const drift = "devices --compliance noncompliant,update-required";
  return [
    { title: "Open incidents", rows: await Promise.all(incidents), command: "alerts" },
    { title: "Failed deployments", rows: await Promise.all(failed), command: "deployments" },
    { title: "Waiting for approval", rows: await Promise.all(waiting), command: "requests" },
    { title: "Overdue leases", rows: await Promise.all(overdue), command: "capacity" },
    { title: "Owners who have left", rows: await Promise.all(abandoned), command: "deployments" },
    { title: "Leases about to end", rows: await Promise.all(ending), command: "deployments" },
    { title: "Firmware drift", rows: drifted, command: drift },
  ];
}

async function driftRows(
  { store, appliances }: Needs<"appliances" | "store">,
  appliance: string,
): Promise<Mrkdwn[]> {
  const { all } = await store.devices.fleet(appliance);
  const where = applianceLabel(appliances, appliance);
  return all
    .filter(isBehind)
    .map(({ name, model }) => join([`• ${short(name)}`, model && short(model), where]));
}

/** Why the digest may be out of date, for each appliance where it may be. */
export async function staleness(
  { store }: Needs<"store">,
  appliances: Appliance[],
): Promise<string[]> {
  const gaps = appliances.map(async ({ name }) => {
    const devices = await store.sweeps.get(name, "devices");
    const problem = devices?.problem ?? (await store.sweeps.get(name, "deployments"))?.problem;
    return problem ? [`What I know of ${name} may be out of date. ${problem}`] : [];
  });
  return (await Promise.all(gaps)).flat();
}

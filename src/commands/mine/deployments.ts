import { type Appliance, applianceLabel } from "../../config/appliances.ts";
import { conditionOf } from "../../deployments/condition.ts";
import { elapsed, timeLeft } from "../../deployments/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { join, link, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import { deploymentCardKey, type Tracked } from "../../store/deployment-record.ts";
import { compareNames } from "../../text/words.ts";

/** One person's deployments, the lease that ends soonest first. */
export async function ownDeployments(
  { store }: Needs<"store">,
  appliances: readonly Appliance[],
  user: string,
): Promise<Tracked[]> {
  const lists = await Promise.all(appliances.map(({ name }) => store.deployments.list(name)));
  const endOf = ({ lease }: Tracked): number => lease?.endsAt ?? Number.MAX_SAFE_INTEGER;
  return lists
    .flatMap((list) => list.filter(({ owner }) => owner === user))
    .sort((a, b) => endOf(a) - endOf(b) || compareNames(a.name, b.name));
}

/** As its owner wants it: how it stands, how long it is theirs, and the way to its thread. */
export async function ownRow(
  { store, appliances, now }: Needs<"appliances" | "now" | "store">,
  deployment: Tracked,
): Promise<Mrkdwn> {
  const { key, name, appliance, templateName, run, lease } = deployment;
  const { icon, word } = conditionOf(deployment, await store.devices.fleet(appliance));
  const thread = await store.cards.permalink(deploymentCardKey(key));
  const isRunning = lease && lease.endsAt > now();
  return join([
    md`${icon} *${name}*`,
    word,
    elapsed(run, now()),
    templateName,
    isRunning && md`lease: ${timeLeft(lease, now())}, until ${time(lease.endsAt)}`,
    !isRunning && (lease ? md`⏱️ overdue: its lease ended ${time(lease.endsAt)}` : "no lease"),
    applianceLabel(appliances, appliance),
    thread && link(thread, "Its thread"),
  ]);
}

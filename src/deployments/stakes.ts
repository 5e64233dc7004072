import type { Needs } from "../operations/services.ts";
import { join, type Mrkdwn, md, mention, time } from "../slack/mrkdwn.ts";
import type { Tracked } from "../store/deployment-record.ts";
import type { Fleet } from "../store/devices.ts";
import type { Operation } from "../store/operation-record.ts";
import { DAY, formatDuration } from "../text/duration.ts";
import { clipMiddle, count } from "../text/words.ts";
import { conditionOf } from "./condition.ts";
import { timeLeft } from "./labels.ts";

const MOST_SHOWN = 6;

/** What a plan does not say of the deployments that it touches: whose they are, and how they stand. */
export async function stakesOf(
  { store, now }: Needs<"now" | "store">,
  { appliance, deploymentId, plan }: Operation,
): Promise<Mrkdwn[]> {
  const touched = new Set(plan.touches);
  const isTarget = ({ id }: Tracked): number => Number(id === deploymentId);
  const deployments = (await store.deployments.list(appliance))
    .filter((each) => isTarget(each) || touched.has(each.name))
    .sort((a, b) => isTarget(b) - isTarget(a) || Number(!a.owner) - Number(!b.owner));
  if (deployments.length === 0) return [];
  const fleet = await store.devices.fleet(appliance);
  const more = deployments.length - MOST_SHOWN;
  return [
    md`*Whom it affects*, as of ${time(now())}`,
    ...deployments.slice(0, MOST_SHOWN).map((each) => stake(each, fleet, now())),
    ...(more > 0 ? [md`and ${count(more, "more deployment")}`] : []),
  ];
}

function stake(deployment: Tracked, fleet: Fleet, now: number): Mrkdwn {
  const { name, owner, createdAt, lease, deviceIds } = deployment;
  const { icon, word } = conditionOf(deployment, fleet);
  const healths = deviceIds.flatMap((id) => fleet.byId.get(id)?.health ?? []);
  return join([
    md`${icon} *${clipMiddle(name, 60)}*`,
    word,
    healths.length > 0 && healths.every((health) => health === "green") && "all devices green",
    owner ? md`owner: ${mention(owner)}` : "no owner in Slack",
    createdAt !== undefined && `${age(now - createdAt)} old`,
    lease ? `${lease.endsAt > now ? "lease: " : ""}${timeLeft(lease, now)}` : "no lease",
  ]);
}

function age(ms: number): string {
  return ms < 2 * DAY ? formatDuration(ms) : count(Math.floor(ms / DAY), "day");
}

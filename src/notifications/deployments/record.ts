import type { Deployment } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { showDeployment } from "../../deployments/card.ts";
import { operationIdIn } from "../../deployments/marker.ts";
import { withDeviceNames } from "../../deployments/reach.ts";
import { FIRMWARE_UPDATE } from "../../deployments/runs.ts";
import { operationCardKey } from "../../operations/announce.ts";
import { protectionOf } from "../../operations/policy.ts";
import type { Needs } from "../../operations/services.ts";
import { isUnderway } from "../../operations/states.ts";
import { message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import {
  deploymentCardKey,
  deploymentKey,
  type Tracked,
  trackedSchema,
} from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { type Decision, decide, decideGone, type Sighting } from "./decide.ts";
import { withoutEchoes } from "./failure.ts";
import { repliesTo } from "./replies.ts";

type Look = Pick<Sighting, "deployment" | "listed" | "isFirstSweep">;

/** Stores what a look at a deployment showed, with the messages that follow from it. */
export async function recordSighting(
  services: Needs<"config" | "now" | "paging">,
  tx: Queries,
  appliance: Appliance,
  look: Look,
): Promise<void> {
  const key = deploymentKey(appliance.name, look.deployment.id);
  const stored = await tx.deployments.get(key);
  const cause = stored
    ? await causeOfChange(tx, stored, look.deployment)
    : await deployOf(tx, appliance, look.deployment);
  const isThreadWaiting = await tx.outbox.isThreadWaiting(deploymentCardKey(key));
  const sighting = { ...look, appliance: appliance.name, cause, isThreadWaiting };
  const decision = decide(stored, sighting, services.now());
  if (stored && isSame(stored, decision.next)) return;
  await apply(services, tx, appliance, decision);
  if (!stored && cause) await pointToThread(tx, cause, decision.next);
}

export async function recordGone(
  services: Needs<"config" | "now" | "paging">,
  tx: Queries,
  appliance: Appliance,
  key: string,
): Promise<void> {
  const stored = await tx.deployments.get(key);
  if (!stored || stored.goneAt !== undefined) return;
  const decision = decideGone(stored, await causeOfChange(tx, stored), services.now());
  await apply(services, tx, appliance, decision);
}

async function apply(
  { config, paging }: Needs<"config" | "paging">,
  tx: Queries,
  appliance: Appliance,
  { next, events, reason }: Decision,
): Promise<void> {
  await tx.deployments.save(next);
  const card = deploymentCardKey(next.key);
  const isProgress =
    ["quiet", "unchanged", "progress"].includes(reason) &&
    events.every(({ type }) => type === "log");
  if (isProgress) await tx.outbox.redraw(card, { priority: "progress" });
  else await showDeployment(tx, next, appliance.channels.deployments);

  const canChange = protectionOf(config, next.name) === undefined;
  const hasEnded = events.some(({ type }) => type === "ended");
  const named = hasEnded ? withDeviceNames(next, await tx.devices.fleet(next.appliance)) : next;
  for (const event of withoutEchoes(events, next)) {
    const priority = event.type === "log" ? "progress" : "normal";
    for (const reply of repliesTo(event, named, canChange))
      await tx.outbox.reply(card, reply, { priority });
    if (event.type === "ended" || event.type === "gone") await paging?.deploymentEnded(tx, next);
  }
}

/** The operation that was last sent for it, unless the thread has told of that one already. */
async function causeOfChange(
  tx: Queries,
  stored: Tracked,
  shown?: Deployment,
): Promise<Operation | undefined> {
  const operation = await tx.operations.lastSent(stored.appliance, stored.id);
  if (!operation || operation.id === stored.operationId || operation.resolvedBy) return undefined;
  if (operation.kind === FIRMWARE_UPDATE) {
    // It leaves no mark on the deployment, so any other run is someone else's.
    const isShown = isUnderway(operation.state) && shown?.status === "firmware_updating";
    return isShown ? operation : undefined;
  }
  // Only a kind that starts a run has a baseline.
  return operation.plan.baseline === undefined ? undefined : operation;
}

async function deployOf(
  tx: Queries,
  appliance: Appliance,
  { id, description }: Deployment,
): Promise<Operation | undefined> {
  const operation = await tx.operations.get(operationIdIn(description) ?? "");
  const isSent = operation?.appliance === appliance.name && operation.sentAt !== undefined;
  return isSent && (operation.deploymentId ?? id) === id ? operation : undefined;
}

/** A deploy that had to wait has a card of its own, whose readers need the way onward. */
async function pointToThread(
  tx: Queries,
  deploy: Operation,
  { key, name }: Tracked,
): Promise<void> {
  const card = operationCardKey(deploy.id);
  if (!(await tx.cards.get(card))) return;
  const link = { card: deploymentCardKey(key), label: "Follow it in its own thread" };
  await tx.outbox.reply(card, message(md`⏳ *${name}* has started.`), { link });
}

/** Parsing puts the keys in one order. */
function isSame(stored: Tracked, next: Tracked): boolean {
  return JSON.stringify(stored) === JSON.stringify(trackedSchema.parse(next));
}

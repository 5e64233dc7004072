import { z } from "zod";
import { SYSTEM, toMention } from "../access/role.ts";
import type { Appliance } from "../config/appliances.ts";
import { cardFacts, showDeployment } from "../deployments/card.ts";
import { runNoun } from "../deployments/labels.ts";
import { FIRMWARE_UPDATE } from "../deployments/runs.ts";
import { notify } from "../operations/announce.ts";
import { doing } from "../operations/cards/title.ts";
import type { Needs, Services } from "../operations/services.ts";
import { type Message, message } from "../slack/message.ts";
import { code, join, type Mrkdwn, md, mentions } from "../slack/mrkdwn.ts";
import type { Tracked } from "../store/deployment-record.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { DAY, formatDuration, HOUR, MINUTE } from "../text/duration.ts";
import { quoted } from "../text/words.ts";

const TIMES_THE_USUAL = 3;
const SOONEST = 30 * MINUTE;
const WITHOUT_A_USUAL = 3 * HOUR;
const TOLD_FOR = 3650 * DAY;

/** Work under way on an appliance: a deployment's run, or an operation that has none. */
interface Work {
  /** The same for an operation and the run that it started, so that only one of them tells. */
  id: string;
  deploymentId: string | undefined;
  startedAt: number | undefined;
  title: Mrkdwn;
  people: (string | undefined)[];
  advice: (Mrkdwn | false | undefined)[];
  usualMs(): Promise<number | undefined>;
  post(tx: Queries, notice: Message): Promise<void>;
}

export function overdueAfter(usualMs: number | undefined): number {
  return usualMs ? Math.max(SOONEST, TIMES_THE_USUAL * usualMs) : WITHOUT_A_USUAL;
}

/** Tells of each run that takes far too long, once. Call it after a sweep, which sees runs end. */
export async function tellOverdue(services: Services, appliance: Appliance): Promise<void> {
  const { store, now } = services;
  for (const work of await underway(services, appliance)) {
    const note = `overdue:${work.id}`;
    const soFar = now() - (work.startedAt ?? now());
    if (soFar < SOONEST || (await store.notes.get(note, z.literal(true)))) continue;
    const usualMs = await work.usualMs();
    if (soFar < overdueAfter(usualMs)) continue;

    const usually = usualMs ? `, and usually takes ${formatDuration(usualMs)}` : "";
    const news = md`${work.title} has not ended after ${formatDuration(soFar)}${usually}.`;
    const doubt = await doubtAbout(services, appliance, work);
    const text = join(["🐌", whom(services, work), news, doubt, ...work.advice], " ");
    await store.transaction(async (tx) => {
      await tx.notes.put(note, true, TOLD_FOR);
      await work.post(tx, message(text));
    });
  }
}

async function underway(services: Services, appliance: Appliance): Promise<Work[]> {
  const { deployments, operations } = services.store;
  const runs = (await deployments.list(appliance.name))
    .filter(({ run }) => run.isOpen)
    .map((deployment) => runOf(services, appliance, deployment));
  // One whose outcome is unknown has said so already.
  const others = (await operations.open(appliance.name))
    .filter(({ id, state }) => state === "running" && !runs.some((run) => run.id === id))
    .map((operation) => operationOf(services, operation));
  return [...runs, ...others];
}

function runOf(services: Services, appliance: Appliance, deployment: Tracked): Work {
  const { key, name, owner, run } = deployment;
  const operationId = run.requester && deployment.operationId;
  const canCancel =
    !appliance.client.product.lacks("cancel") && !["teardown", FIRMWARE_UPDATE].includes(run.kind);
  return {
    id: operationId ?? `${key}:${run.startedAt}`,
    deploymentId: deployment.id,
    startedAt: run.startedAt,
    title: md`The ${runNoun(deployment)} of *${name}*`,
    people: [run.requester, owner],
    advice: [
      md`${code(`/asm logs ${quoted(name)}`)} shows how far it has come.`,
      canCancel && md`${code(`/asm cancel ${quoted(name)}`)} stops it.`,
      ...lastResort(operationId),
    ],
    usualMs: async () => (await cardFacts(services, deployment)).usualMs,
    async post(tx, notice) {
      const card = await showDeployment(tx, deployment, appliance.channels.deployments);
      await tx.outbox.reply(card, notice);
    },
  };
}

function operationOf(
  services: Needs<"appliances" | "config" | "targets">,
  operation: Operation,
): Work {
  const { id, plan, requester, owner, sentAt } = operation;
  return {
    id,
    deploymentId: operation.deploymentId,
    startedAt: sentAt,
    title: doing(plan),
    people: [requester === SYSTEM ? owner : requester],
    advice: lastResort(id),
    usualMs: async () => undefined,
    post: (tx, notice) => notify(services, tx, operation, notice),
  };
}

function lastResort(operationId: string | undefined): Work["advice"] {
  const resolve = code(`/asm resolve ${operationId}`);
  return [
    md`Look at the job in the appliance's web pages; I will keep watching.`,
    !!operationId && md`If it will never end, an admin can free its lock with ${resolve}.`,
  ];
}

/** Work that was started on the appliance may have nobody in Slack but the admins. */
function whom({ config }: Needs<"config">, { people }: Work): Mrkdwn {
  const known = people.filter((id) => id !== undefined && id !== SYSTEM);
  return mentions(known.length > 0 ? known : toMention(config, "admin"));
}

/** Damage to some other record hides nothing of this work. */
async function doubtAbout(
  { store }: Needs<"store">,
  { name }: Appliance,
  { deploymentId = "" }: Work,
): Promise<string | false> {
  const { readAt, endedAt, unseen = [] } = (await store.sweeps.get(name, "deployments")) ?? {};
  const unread =
    readAt === endedAt ? unseen.includes(deploymentId) && "its record" : "the appliance";
  return unread && `I cannot read ${unread} just now, so I may have missed its end.`;
}

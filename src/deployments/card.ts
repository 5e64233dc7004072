import { applianceLabel } from "../config/appliances.ts";
import { operationCardKey } from "../operations/announce.ts";
import { askerOf, stateLabel } from "../operations/cards/labels.ts";
import { protectionOf } from "../operations/policy.ts";
import type { Services } from "../operations/services.ts";
import { isWaiting } from "../operations/states.ts";
import { actions, type Block, button, context, lines, section } from "../slack/blocks.ts";
import { type Message, message } from "../slack/message.ts";
import { code, join, link, type Mrkdwn, md, mention, time } from "../slack/mrkdwn.ts";
import type { Tracked } from "../store/deployment-record.ts";
import { deploymentCardKey } from "../store/deployment-record.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { formatDuration } from "../text/duration.ts";
import { clip, quoted } from "../text/words.ts";
import { LOGS, retryButton, tearDownButton } from "./buttons.ts";
import { type Assessed, elapsed, invitesRetry, statusLabel, timeLeft } from "./labels.ts";
import { failuresFirst, partsPlan } from "./parts.ts";
import { lengthOf } from "./runs.ts";

/** What a card shows besides the deployment's own record. */
export interface CardFacts {
  now: number;
  applianceLabel: string | undefined;
  isProtected: boolean;
  canTearDown: boolean;
  usualMs: number | undefined;
  /** A request that waits on it. */
  request: { operation: Operation; permalink: string | undefined } | undefined;
}

const MOST_PARTS = 12;
const LONGEST_STEP = 200;

export async function cardFacts(services: Services, deployment: Tracked): Promise<CardFacts> {
  const { store, config, appliances, now } = services;
  const { appliance, id, name, templateId, run } = deployment;
  const isDeploying = run.isOpen && run.kind === "deploy" && templateId !== undefined;
  const times = isDeploying ? await store.deployments.deployTimes(appliance, templateId) : [];
  const open = await store.operations.open(appliance);
  const operation = open.find(({ deploymentId, state }) => deploymentId === id && isWaiting(state));
  const permalink = operation && (await store.cards.permalink(operationCardKey(operation.id)));
  const product = appliances.find((each) => each.name === appliance)?.client.product;
  return {
    now: now(),
    applianceLabel: applianceLabel(appliances, appliance),
    isProtected: protectionOf(config, name) !== undefined,
    canTearDown: !!product && !product.lacks("teardown"),
    usualMs: times[Math.floor(times.length / 2)],
    request: operation && { operation, permalink },
  };
}

/** `body` is what an answer has in place of the card's short list of components. */
export function deploymentCard(deployment: Assessed, facts: CardFacts, body?: Block[]): Message {
  const { icon, word } = statusLabel(deployment);
  const isLive = deployment.goneAt === undefined;
  return message(md`${deployment.name}: ${word}`, [
    section(join([md`${icon} *${deployment.name}*`, word, timing(deployment, facts)])),
    lines([isLive && stepLine(deployment)]),
    isLive && (body ?? partBlocks(deployment)),
    lines([isLive && leaseLine(deployment, facts), requestLine(facts)]),
    context(provenance(deployment, facts)),
    isLive && buttons(deployment, facts),
  ]);
}

function timing({ run, goneAt }: Tracked, { now, usualMs }: CardFacts): Mrkdwn | undefined {
  if (goneAt !== undefined) return time(goneAt);
  const soFar = elapsed(run, now);
  if (soFar) return md`${soFar} so far${usualMs ? ` (usually ${formatDuration(usualMs)})` : ""}`;
  const length = lengthOf(run);
  return length ? md`took ${formatDuration(length)}` : undefined;
}

function stepLine({ step }: Tracked): Mrkdwn | undefined {
  if (!step) return undefined;
  const { number, total, message } = step;
  const place = !!number && `Step ${number}${total && total >= number ? ` of ${total}` : ""}`;
  return join([place, message && clip(message, LONGEST_STEP)], ": ");
}

function partBlocks({ parts, name }: Tracked): Block[] {
  if (parts.length <= MOST_PARTS) return partsPlan(parts);
  const rest = md`and ${parts.length - MOST_PARTS} more: ${code(`/asm deployment show ${quoted(name)}`)}`;
  return [...partsPlan(parts, failuresFirst(parts).slice(0, MOST_PARTS)), section(rest)];
}

function leaseLine({ lease }: Tracked, { now }: CardFacts): Mrkdwn | undefined {
  if (!lease) return undefined;
  if (lease.endsAt <= now) return md`⏱️ The lease ended ${time(lease.endsAt)}`;
  return md`⏱️ Lease: ${timeLeft(lease, now)}, until ${time(lease.endsAt)}`;
}

function requestLine({ request }: CardFacts): Mrkdwn | undefined {
  if (!request) return undefined;
  const { operation, permalink } = request;
  const { icon, word } = stateLabel(operation);
  const title = permalink ? link(permalink, operation.plan.title) : operation.plan.title;

  return md`${icon} ${word}: ${title}, asked by ${askerOf(operation)}`;
}

function provenance(deployment: Tracked, facts: CardFacts): Mrkdwn {
  const { templateName, owner, team, takenAt, createdBy, createdAt } = deployment;
  const outside = deployment.isMarked
    ? md`Deployed from Slack (I have no record of who asked)`
    : md`Started on the appliance${createdBy ? md` by ${createdBy}` : ""}`;
  const who = owner ? md`Deployed by ${mention(owner)}` : outside;
  return join([
    owner && takenAt !== undefined
      ? md`Taken over by ${mention(owner)} ${time(takenAt)}`
      : join([who, createdAt !== undefined && time(createdAt)], " "),
    team && md`Team ${team}`,
    templateName && md`Template ${templateName}`,
    facts.applianceLabel,
    facts.isProtected && "🔒 Protected",
  ]);
}

function buttons(deployment: Tracked, { isProtected, canTearDown, request }: CardFacts): Block[] {
  const canChange = !deployment.run.isOpen && !isProtected && !request;
  return actions([
    canChange && invitesRetry(deployment) && retryButton(deployment),
    button(LOGS, deployment.key),
    canChange && canTearDown && tearDownButton(deployment),
  ]);
}

/** Makes sure that the deployment has a card, and so a thread. Gives the card's key. */
export async function showDeployment(
  tx: Queries,
  deployment: Pick<Tracked, "key">,
  channel: string,
): Promise<string> {
  const key = deploymentCardKey(deployment.key);
  await tx.outbox.show({ key, channel });
  return key;
}

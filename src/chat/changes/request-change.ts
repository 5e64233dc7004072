import { setTimeout as sleep } from "node:timers/promises";
import type { Appliance } from "../../config/appliances.ts";
import { operationCardKey } from "../../operations/announce.ts";
import { dryRunMessage, receiptMessage } from "../../operations/cards/answers.ts";
import { planContinuations } from "../../operations/cards/plan.ts";
import type { Ask } from "../../operations/kind.ts";
import type { Change, Planned } from "../../operations/plan.ts";
import { checkFeasible, checkUnlocked } from "../../operations/policy.ts";
import type { Services } from "../../operations/services.ts";
import { channelOf } from "../../operations/team.ts";
import { prepare, request } from "../../operations/way.ts";
import type { Message } from "../../slack/message.ts";
import { channelLink, join, link, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries, Store } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Call } from "../declare/call.ts";
import type { Moment } from "./read-time.ts";

const POLL_MS = 25;
const MOST_POLLS = 200;

export interface Terms extends Pick<Ask, "reason" | "override" | "waits" | "team"> {
  when?: Moment | undefined;
  /** Commits with the operation, such as discarding the form that it came from. */
  alongside?: (tx: Queries, operation: Operation) => Promise<void>;
}

/** The one path from a command, button or form to an operation: plan, store, and send if it may. */
export async function requestChange(
  services: Services,
  call: Call,
  change: Change,
  { when, alongside, ...terms }: Terms = {},
): Promise<Message[]> {
  const { appliance } = change;
  const ask = { ...terms, requester: call.user, channel: call.origin.channel, dueAt: when?.at };
  const planned = await prepare(services, change, ask);
  call.concerns({ appliance: appliance.name, target: planned.proposal.subject });
  const echo = when && md`I read the time as ${when.echo}.`;
  if (call.dryRun) return dryRun(services, planned, echo);

  const sent = await request(services, planned, async (store) => {
    const stored = await call.once(async (tx) => {
      const operation = await store(tx);
      await alongside?.(tx, operation);
      const where = md`Follow it in ${channelLink(channelOf(services, operation))}.`;
      return { operation, answer: receiptMessage(operation, join([echo, where], " ")) };
    });
    return stored.operation;
  });
  return [receiptMessage(sent, join([echo, await wayTo(services, appliance, sent)], " "))];
}

async function dryRun(
  services: Services,
  planned: Planned,
  echo: Mrkdwn | undefined,
): Promise<Message[]> {
  let { operation } = planned;
  let objection: string | undefined;
  try {
    operation = await checkFeasible(services, planned);
    await checkUnlocked(services.store, operation);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    objection = error.message;
  }
  const stakes = await services.targets.stakes(services, operation);
  return [
    dryRunMessage(services.config, operation, { objection, echo, stakes }),
    ...planContinuations(operation.plan),
  ];
}

async function wayTo(
  services: Services,
  appliance: Appliance,
  operation: Operation,
): Promise<Mrkdwn> {
  const { store, kinds, targets, log } = services;
  const { id, kind, deploymentId } = operation;
  let card = operationCardKey(id);
  if (kinds.get(kind)?.makesOwnCard && deploymentId) {
    await targets.hurry(services, appliance, operation).catch((err: unknown) => {
      log.warn({ err, operation: id }, "What it made gets its card at the next sweep");
    });
    card = (await targets.find(store, operation))?.card ?? "";
  }
  const label = operation.endedAt === undefined ? "Follow its card" : "See its card";
  return (
    (await cardLink(store, card, label)) ??
    md`It will show in ${channelLink(channelOf(services, operation))}.`
  );
}

/** The way to a card that was just put in the outbox. If Slack is slow, its channel must do. */
async function cardLink(store: Store, key: string, label: string): Promise<Mrkdwn | undefined> {
  for (let polls = 0; ; polls++) {
    const card = await store.cards.get(key);
    if (!card) return undefined;
    const channel = channelLink(card.channel);
    if (card.posted) return md`${link(card.posted.permalink, label)} in ${channel}.`;
    if (polls === MOST_POLLS) return md`Its card will appear in ${channel}.`;
    await sleep(POLL_MS);
  }
}

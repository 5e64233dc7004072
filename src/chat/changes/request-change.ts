import type { Appliance } from "../../config/appliances.ts";
import { operationCardKey } from "../../operations/announce.ts";
import { dryRunMessage, receiptMessage } from "../../operations/cards/answers.ts";
import { planContinuations } from "../../operations/cards/plan.ts";
import { follow } from "../../operations/follow.ts";
import type { Change } from "../../operations/plan.ts";
import {
  checkFeasible,
  checkUnlocked,
  type Planned,
  planOperation,
  submit,
} from "../../operations/policy.ts";
import { carryOut } from "../../operations/send.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { isUnderway } from "../../operations/states.ts";
import type { Message } from "../../slack/message.ts";
import { channelLink, join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Call } from "../declare/call.ts";
import { cardLink } from "./card-link.ts";
import type { Moment } from "./read-time.ts";

export interface Terms {
  reason?: string | undefined;
  when?: Moment | undefined;
  /** Commits with the operation, such as discarding the form that it came from. */
  alongside?: (tx: Queries, operation: Operation) => Promise<void>;
}

/** The one path from a command, button or form to an operation: plan, store, and send if it may. */
export async function requestChange(
  services: Services,
  call: Call,
  change: Change,
  { reason, when, alongside }: Terms = {},
): Promise<Message[]> {
  const { appliance } = change;
  const ask = { requester: call.user, channel: call.origin.channel, reason, dueAt: when?.at };
  const planned = await planOperation(services, change, ask);
  call.concerns({ appliance: appliance.name, target: planned.plan.subject });
  const echo = when && md`I read the time as ${when.echo}.`;
  if (call.dryRun) return dryRun(services, planned, echo);

  await checkFeasible(services, planned);
  const { operation } = await call.once(async (tx) => {
    const operation = await submit(services, tx, planned);
    await alongside?.(tx, operation);
    const where = md`Follow it in ${channelLink(appliance.channels.deployments)}.`;
    return { operation, answer: receiptMessage(operation, join([echo, where], " ")) };
  });
  const sent = await lookAtOnce(services, appliance, await carryOut(services, operation, planned));
  return [receiptMessage(sent, join([echo, await wayTo(services, appliance, sent)], " "))];
}

async function dryRun(
  services: Needs<"access" | "config" | "store">,
  planned: Planned,
  echo: Mrkdwn | undefined,
): Promise<Message[]> {
  const { operation, plan } = planned;
  const objection = await checkFeasible(services, planned)
    .then(() => checkUnlocked(services.store, operation))
    .then(
      () => undefined,
      (error: unknown) => {
        if (error instanceof Refusal) return error.message;
        throw error;
      },
    );
  return [
    dryRunMessage(services.config, operation, { objection, echo }),
    ...planContinuations(plan),
  ];
}

/** Where the reply was lost or said little, one look usually tells the requester what happened. */
async function lookAtOnce(
  services: Services,
  appliance: Appliance,
  operation: Operation,
): Promise<Operation> {
  const lacksResult = services.kinds.get(operation.kind)?.makesOwnCard && !operation.deploymentId;
  const isInDoubt = operation.state === "sending" || (isUnderway(operation.state) && lacksResult);
  return isInDoubt ? follow(services, appliance, operation) : operation;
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
    md`It will show in ${channelLink(appliance.channels.deployments)}.`
  );
}

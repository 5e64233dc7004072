import { type Message, message } from "../slack/message.ts";
import { md } from "../slack/mrkdwn.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Urgency } from "../store/outbox.ts";
import type { Queries } from "../store/store.ts";
import { noticeOf } from "./cards/notices.ts";
import { planContinuations } from "./cards/plan.ts";
import { requestTo } from "./cards/title.ts";
import type { Needs, Services } from "./services.ts";
import { channelOf } from "./team.ts";

export function operationCardKey(id: string): string {
  return `operation:${id}`;
}

/** Tells Slack what a move of an operation means: its card, and a notice where one is due. */
export async function announce(
  services: Services,
  tx: Queries,
  from: Operation,
  to: Operation,
  quiet: boolean,
): Promise<void> {
  const isImmediate = to.state === "approved" && to.required === 0 && to.dueAt === undefined;
  const needsCard = !(isImmediate && services.kinds.get(to.kind)?.makesOwnCard);
  const urgency: Urgency = { priority: to.required > 0 ? "urgent" : "normal" };
  if (from.state === "planned" && needsCard) await showCard(services, tx, to);
  else await tx.outbox.redraw(operationCardKey(to.id), urgency);

  const notice = quiet ? undefined : noticeOf(services.config, from, to);
  if (notice) await notify(services, tx, to, notice);
  const target = from.state !== to.state && (await services.targets.find(tx, to));
  if (target) await tx.outbox.redraw(target.card);
  if (from.state !== to.state && to.queuedAt !== undefined) await tellQueue(tx, from, to);
}

/** The others' cards show their places, and the plan made at the front is the one to vote on. */
async function tellQueue(tx: Queries, from: Operation, to: Operation): Promise<void> {
  for (const { id, state } of await tx.operations.open(to.appliance)) {
    if (state === "queued") await tx.outbox.redraw(operationCardKey(id), { priority: "progress" });
  }
  if (from.state !== "queued" || to.state !== "awaiting approval") return;
  for (const rest of planContinuations(to.plan))
    await tx.outbox.reply(operationCardKey(to.id), rest, { priority: "urgent" });
}

/** A new message in the operation's thread. An edit would notify nobody. */
export async function notify(
  services: Needs<"appliances" | "config" | "targets">,
  tx: Queries,
  operation: Operation,
  notice: Message,
): Promise<void> {
  const key = operationCardKey(operation.id);
  if (!(await tx.cards.get(key))) await showCard(services, tx, operation);
  const priority = operation.required > 0 ? "urgent" : "normal";
  await tx.outbox.reply(key, { ...notice, mark: operation.marks?.at(-1) }, { priority });
}

async function showCard(
  services: Needs<"appliances" | "config" | "targets">,
  tx: Queries,
  operation: Operation,
): Promise<void> {
  const { id, plan, state } = operation;
  const channel = channelOf(services, operation);
  const thread = (await services.targets.find(tx, operation))?.card;
  if (thread) await tx.outbox.show({ key: thread, channel });

  const isRequest = state === "awaiting approval";
  const urgency: Urgency = { priority: isRequest ? "urgent" : "normal" };
  const key = operationCardKey(id);
  if (isRequest && thread) {
    // Approvers look in the channel, where Slack shows a thread's replies without their buttons.
    const link = { card: thread, label: "Open the deployment's thread" };
    await tx.outbox.show({ key, channel, link }, urgency);
    const back = { card: key, label: "Open the request" };
    const pointer = message(md`✋ A ${requestTo(plan)} goes to a vote.`);
    await tx.outbox.reply(thread, pointer, { ...urgency, link: back });
  } else await tx.outbox.show({ key, channel, parent: thread }, urgency);
  for (const rest of planContinuations(plan)) await tx.outbox.reply(key, rest, urgency);
}

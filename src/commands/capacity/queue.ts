import { defineCommand } from "../../chat/declare/command.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { type Appliance, applianceLabel } from "../../config/appliances.ts";
import { operationCardKey } from "../../operations/announce.ts";
import { lineOf } from "../../operations/queue/line.ts";
import type { Needs } from "../../operations/services.ts";
import { context, lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { join, link, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { formatDuration } from "../../text/duration.ts";
import { count } from "../../text/words.ts";

export interface Waiter {
  operation: Operation;
  /** In its appliance's queue, from 1. */
  place: number;
}

export function waitersOn(
  appliances: readonly Appliance[],
  open: readonly Operation[],
  now: number,
): Waiter[] {
  return appliances.flatMap(({ name }) =>
    lineOf(open, name, now).map((operation, index) => ({ operation, place: index + 1 })),
  );
}

export async function waiterRow(
  { store, appliances, now }: Needs<"appliances" | "now" | "store">,
  { operation, place }: Waiter,
  { isBrief = false } = {},
): Promise<Mrkdwn> {
  const { id, plan, claim, requester, team, state, queuedAt = 0, expiresAt, detail } = operation;
  const permalink = await store.cards.permalink(operationCardKey(id));
  const row = join([
    md`*${place}.* *${permalink ? link(permalink, plan.subject) : plan.subject}*`,
    count(claim?.added ?? 0, "server"),
    join([mention(requester), team && `for ${team}`], " "),
    `waiting ${formatDuration(now() - queuedAt)}`,
    state === "awaiting approval" && "✋ at the front, and needs approval",
    md`expires ${time(expiresAt)}`,
    applianceLabel(appliances, operation.appliance),
  ]);
  return join([row, !isBrief && detail && md`>${detail}`], "\n");
}

export const queue = defineCommand({
  name: "queue",
  group: "Deployments",
  summary: "Lists the deploys that wait for servers, in order",
  role: "viewer",
  paged: true,
  args: {},
  examples: ["queue"],
  async run(services, call) {
    const waiters = waitersOn(
      call.appliances,
      await services.store.operations.open(),
      services.now(),
    );
    if (waiters.length === 0) {
      return message("Nobody is waiting for servers. `--wait` on a deploy joins the queue.");
    }
    const rows = await Promise.all(waiters.map((each) => waiterRow(services, each)));
    const page = await turnTo(services, call, intoPages(rows));
    const heading = `${count(waiters.length, "deploy is", "deploys are")} waiting for servers`;
    return message(heading, [
      section(md`*${heading}*`),
      lines(page.rows),
      page.controls,
      context("First come, first served. To leave the queue, press Withdraw on the deploy's card."),
    ]);
  },
});

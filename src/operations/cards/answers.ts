import type { Config } from "../../config/schema.ts";
import { context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, link, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Operation, Plan } from "../../store/operation-record.ts";
import { count } from "../../text/words.ts";
import { isWaiting } from "../states.ts";
import { type Surroundings, whoCanApprove } from "./card.ts";
import { askerOf, exceptionLines, stateLabel } from "./labels.ts";
import { resultBlocks } from "./notices.ts";
import { changesOf, planBlocks } from "./plan.ts";
import { doing, done, requestTo, started } from "./title.ts";

// What the requester is told in private.

interface DryRunNotes extends Pick<Surroundings, "stakes"> {
  objection: string | undefined;
  echo: Mrkdwn | undefined;
}

export function dryRunMessage(
  config: Config,
  operation: Operation,
  { objection, echo, stakes = [] }: DryRunNotes,
): Message {
  const { plan, required, state, detail } = operation;
  const approval =
    required === 0
      ? "It needs no approval."
      : md`It needs *${count(required, "approval")}* from ${whoCanApprove(config, operation)}.`;
  return message(md`Dry run: ${plan.title}`, [
    section(md`📝 *Dry run: ${plan.title}*`),
    planBlocks(plan, "follow in the next message"),
    lines(stakes),
    lines(exceptionLines(operation)),
    state === "queued" && section(md`*It would wait in the queue.* ${detail ?? ""}`),
    section(join([approval, echo], " ")),
    !!objection && section(md`*As things stand, it would be refused.*\n${objection}`),
    context("Nothing was changed."),
  ]);
}

export function obstacleMessage(plan: Plan, obstacle: string): Message {
  const text = md`⚠️ The ${requestTo(plan)} was refused. ${obstacle}`;
  return message(text, [section(text), planBlocks(plan, "are shown by a dry run", "not done")]);
}

export function heldMessage(holder: Operation, permalink: string | undefined): Message {
  const { plan, state, id } = holder;
  const title = permalink ? link(permalink, plan.title) : md`"${plan.title}"`;
  const next = isWaiting(state)
    ? "Try again when that is decided or withdrawn."
    : md`Try again when that is over. If it is stuck, an admin can run ${code(`/asm resolve ${id}`)}.`;
  return message(
    md`⚠️ ${askerOf(holder)} already holds ${plan.subject} with ${title} (${state}). ${next}`,
  );
}

/** How a request stands just after it was made. `where` leads to its card. */
export function receiptMessage(operation: Operation, where: Mrkdwn): Message {
  const { plan, detail, endedAt } = operation;
  const text = join(
    [md`${stateLabel(operation).icon} ${standing(operation)}.`, changesOf(plan), detail, where],
    " ",
  );
  // A deploy that starts at once has no card with its plan, so only this can warn.
  const warnings = endedAt === undefined ? plan.warnings.map((each) => md`⚠️ ${each}`) : [];
  return message(text, [section(text), lines(warnings), resultBlocks(operation)]);
}

function standing({ plan, state, required, dueAt }: Operation): Mrkdwn {
  const request = md`Your ${requestTo(plan)}`;
  switch (state) {
    case "queued":
      return md`${request} waits in the queue`;
    case "awaiting approval":
      return md`${request} waits for ${count(required, "approval")}`;
    case "approved":
      return md`${request} ${dueAt === undefined ? "was accepted" : "is scheduled"}`;
    case "sending":
      return md`${request} was sent but not confirmed, so I am watching the appliance and will not send it again`;
    case "unknown":
      return md`I cannot tell whether your ${requestTo(plan)} was carried out`;
    case "running":
      return started(plan);
    case "succeeded":
      return done(plan);
    case "failed":
      return md`${doing(plan)} failed`;
    default:
      return md`${request} is ${state}`;
  }
}

/** The dry run of a change to the bot's own state, which has no plan and needs no approval. */
export function dryRunNote(news: Mrkdwn): Message {
  return message(md`📝 *Dry run:* ${news} Nothing was changed.`);
}

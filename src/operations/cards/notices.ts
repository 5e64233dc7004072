import { SYSTEM, toMention } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";
import { actions, type Block, lines, section } from "../../slack/blocks.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mention, mentions, time } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { asWritten } from "../../text/command-name.ts";
import { batchName, whatWasSent } from "../batches.ts";
import { approversOf, isHeld } from "../states.ts";
import { haveSpoken, pendingApprovers, requestAgainButton, whoCanApprove } from "./card.ts";
import { stateLabel } from "./labels.ts";
import { changesOf } from "./plan.ts";
import { doing, done, requestTo } from "./title.ts";

/** The new message that a move calls for, if any. The requester is told every outcome. */
export function noticeOf(config: Config, from: Operation, to: Operation): Message | undefined {
  if (from.state === "planned") return undefined;
  if (from.state === to.state) return progressNotice(from, to);
  const news = newsOf(config, from, to);
  if (!news) return undefined;
  const whom = to.state === "sending" ? [] : [interested(to)];
  const text = join([stateLabel(to).icon, mentions(whom), news, to.detail], " ");
  const notice = message(text, [
    section(text),
    resultBlocks(to),
    actions([requestAgainButton(to)]),
  ]);
  if (to.state === "awaiting approval") {
    return calling([...whom, ...pendingApprovers(config, to)], notice);
  }
  const admins = to.state === "unknown" ? toMention(config, "admin") : [];
  return calling([...whom, ...admins], notice, to.resolvedBy ? [to.resolvedBy] : []);
}

function newsOf(config: Config, from: Operation, to: Operation): Mrkdwn | undefined {
  const asked = requestTo(to.plan);
  const request = md`The ${asked}`;
  const settledBy = to.resolvedBy ? md` (so says ${mention(to.resolvedBy)})` : "";
  switch (to.state) {
    case "queued":
      return md`${request} cannot go yet, so it waits in the queue.`;
    case "awaiting approval": {
      const vote = md`It needs approval from ${whoCanApprove(config, to)}`;
      return md`${request} is at the front of the queue. ${vote}, and keeps its place until ${time(to.expiresAt)}.`;
    }
    case "approved": {
      if (to.batchesDone) return undefined;
      if (from.state === "queued")
        return md`${request} is at the front of the queue, and its servers are free.`;
      const { dueAt = 0, votes } = to;
      const next = dueAt > (votes.at(-1)?.at ?? 0) ? md` It will run ${time(dueAt)}.` : "";
      return md`${request} was approved by ${mentions(approversOf(to))}.${next}`;
    }
    case "denied":
      return md`${request} was denied by ${mentions([to.votes.at(-1)?.user])}. ${whatWasSent(to)}`;
    case "expired": {
      if (to.isInDoubt) return md`${request} has expired.`;
      const what =
        from.state === "awaiting approval" ? "enough approvers said yes" : "it could be sent";
      return md`${request} expired before ${what}. ${whatWasSent(to)}`;
    }
    case "withdrawn":
      // The notice opens with that person's name already.
      return to.resolvedBy && to.resolvedBy === interested(to)
        ? md`withdrew the ${asked}. ${whatWasSent(to)}`
        : md`${request} was withdrawn by ${mentions([to.resolvedBy])}. ${whatWasSent(to)}`;
    case "stale":
      if (to.isInDoubt) return md`${request} needs a fresh yes, so I am not sending it.`;
      return to.batchesDone
        ? md`${request} is stale. ${whatWasSent(to)}`
        : md`${request} is stale, so nothing was sent.`;
    case "sending":
      // Unlike the card, a reply is never written over, so it stands witness after a restore.
      if (to.batchesDone) return md`${doing(to.plan)} goes on with ${batchName(to) ?? "the rest"}.`;
      return isHeld(from) ? md`${request} has waited its turn, and is being sent.` : undefined;
    case "unknown":
      return join(
        [md`I cannot tell whether the ${asked} was carried out.`, unknownAdvice(config, to)],
        " ",
      );
    case "running":
      return from.state === "unknown" ? md`${request} did reach the appliance.` : undefined;
    case "succeeded":
      return join([md`${done(to.plan)}${settledBy}.`, changesOf(to.plan)], " ");
    case "failed":
      return md`${doing(to.plan)} failed${settledBy}.`;
    default:
      return undefined;
  }
}

function unknownAdvice(config: Config, { id }: Operation): Mrkdwn {
  const admins = mentions(toMention(config, "admin"));
  const settle = md`${admins.source ? admins : "An admin"} can settle it with ${code(`/asm resolve ${id}`)}.`;
  return md`I will keep watching and will not send it again. ${settle}`;
}

function progressNotice(from: Operation, to: Operation): Message | undefined {
  if (to.isFrozen && !from.isFrozen) {
    const news = md`The ${requestTo(to.plan)} waits for a freeze to end. ${to.detail ?? ""}`;
    const next = md`Then I will check it again and send it, unless it has expired: it holds until ${time(to.expiresAt)}.`;
    return message(join(["🧊", mentions([interested(to)]), news, next], " "));
  }
  if (!to.detail || to.detail === from.detail) return undefined;
  if (to.state === "running") return message(md`⏳ ${doing(to.plan)}: ${to.detail}`);
  if (to.state !== "approved" || from.detail) return undefined;
  const news = md`The ${requestTo(to.plan)} is on hold, because I cannot check it again in full.`;
  const next = md`I will keep trying until ${time(to.expiresAt)}.`;
  return message(join(["⏸️", mentions([interested(to)]), news, to.detail, next], " "));
}

export function reminder(config: Config, operation: Operation): Message {
  const { plan, expiresAt } = operation;
  const news = md`The ${requestTo(plan)} still waits for approval, and expires ${time(expiresAt)}.`;
  const pending = pendingApprovers(config, operation);
  return calling(
    pending,
    message(join(["⏰", mentions(pending), news], " ")),
    haveSpoken(operation),
  );
}

export function denialReasonNotice(operation: Operation, denier: string): Message {
  const { plan, denialReason = "" } = operation;
  const news = md`Why ${mention(denier)} denied the ${requestTo(plan)}: ${asWritten(denialReason)}`;
  const whom = [interested(operation)];
  return calling(whom, message(join(["🚫", mentions(whom), news], " ")));
}

export function resultBlocks({ results = [] }: Operation): Block[] {
  return lines(results.map((result) => md`• ${result}`));
}

/** Where the bot itself asked, as at the end of a lease, the owner is the one to tell. */
function interested({ requester, owner }: Operation): string | undefined {
  return requester === SYSTEM ? owner : requester;
}

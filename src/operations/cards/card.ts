import type { Config } from "../../config/schema.ts";
import { actions, type Button, button, context, lines, section } from "../../slack/blocks.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mention, mentions, time } from "../../slack/mrkdwn.ts";
import type { Operation, OperationState, Plan } from "../../store/operation-record.ts";
import { asWritten } from "../../text/command-name.ts";
import { count } from "../../text/words.ts";
import { batchName, whatWasSent } from "../batches.ts";
import { approversOf, canBeDenied, canBeStopped, isUnderway, isWaiting } from "../states.ts";
import { approvalsLacking, approversFor, teamsOwing } from "../team.ts";
import { ADD_REASON, APPROVE, DENY, REQUEST_AGAIN, WITHDRAW } from "./buttons.ts";
import { askerOf, exceptionLines, stateLabel } from "./labels.ts";
import { changesOf, type Fate, planBlocks } from "./plan.ts";

const CALLED_OFF: readonly OperationState[] = ["denied", "expired", "withdrawn", "stale"];

/** What a card shows besides the operation's own record. */
export interface Surroundings {
  /** Its place in the queue. */
  place?: number | undefined;
  stakes?: readonly Mrkdwn[];
}

/** What is to be done, who asked, who voted, and what the reader can do about it. */
export function operationCard(
  config: Config,
  operation: Operation,
  { place, stakes = [] }: Surroundings = {},
): Message {
  const { id, plan, state, detail, appliance, team } = operation;
  const { icon, word: label } = stateLabel(operation);
  const word = state === "queued" && place ? `Number ${place} in the queue` : label;
  const isRequest = state === "awaiting approval";
  const hasSeveral = Object.keys(config.appliances).length > 1;
  const wanted = isRequest && md`Asked by ${askerOf(operation)}: approve or deny it.`;
  const gist = join([changesOf(plan), wanted || detail], " ");
  const card = message(join([md`${word}: ${plan.title}`, gist], ". "), [
    section(md`${icon} *${word}: ${plan.title}*`),
    lines([detail, batchLine(operation), outcomeLine(operation), ...exceptionLines(operation)]),
    planBlocks(
      state === "queued" ? withoutServers(plan) : plan,
      "of the plan follow in the thread",
      fateOf(state),
    ),
    lines(stakes),
    lines([...history(operation), isRequest && waitingFor(config, operation)]),
    actions(operationButtons(operation)),
    context(
      join([
        hasSeveral && appliance,
        team && `Team ${team}`,
        (isRequest || state === "queued") && md`Expires ${time(operation.expiresAt)}`,
        code(id),
      ]),
    ),
  ]);
  const called = isRequest ? [...approversFor(config, operation), operation.owner] : [];
  return calling(called, { ...card, mark: operation.marks?.at(-1) }, haveSpoken(operation));
}

/** Which servers were free when it joined the queue is old news, and its detail tells the shortage. */
function withoutServers(plan: Plan): Plan {
  return { ...plan, sections: plan.sections.filter(({ title }) => title !== "Servers") };
}

function fateOf(state: OperationState): Fate {
  if (state === "succeeded") return "done";
  return state === "failed" || CALLED_OFF.includes(state) ? "not done" : "ahead";
}

function batchLine(operation: Operation): Mrkdwn | false {
  const { state, batchesDone, stoppedBy } = operation;
  const name = batchName(operation);
  if (!name) return false;
  if (!isUnderway(state)) return isWaiting(state) && !!batchesDone && md`Next is ${name}.`;
  return md`This is ${name}.${stoppedBy ? md` ${mention(stoppedBy)} has called off the rest.` : ""}`;
}

function outcomeLine(operation: Operation): Mrkdwn | false {
  const { id, state, isInDoubt, required } = operation;
  if (state === "queued") {
    const then = required > 0 ? "goes to a vote" : "starts";
    return md`At the front, once all its servers are free, it is planned again and ${then}.`;
  }
  if (isInDoubt) return md`It needs a fresh yes. Read its thread and look on the appliance first.`;
  if (state !== "unknown") return CALLED_OFF.includes(state) && md`${whatWasSent(operation)}`;
  return md`I will not send it again. An admin can settle it with ${code(`/asm resolve ${id}`)}.`;
}

function history(operation: Operation): (Mrkdwn | false | undefined)[] {
  const { createdAt, dueAt, votes, denialReason, resolvedBy, state } = operation;
  const closed = state === "withdrawn" ? "↩️ Withdrawn" : "Resolved";
  const due = isWaiting(state) ? "To run" : "Was set for";
  return [
    md`Requested by ${askerOf(operation)} ${time(createdAt)}`,
    reasonLine(operation),
    dueAt !== undefined &&
      md`${due} ${time(dueAt)}${state === "awaiting approval" ? ", or at once if it is approved after that" : ""}`,
    ...votes.map(({ user, at, approves }) => {
      return md`${approves ? "👍 Approved" : "🚫 Denied"} by ${mention(user)} ${time(at)}`;
    }),
    !!denialReason && md`Why not: ${asWritten(denialReason)}`,
    !!resolvedBy && md`${closed} by ${mention(resolvedBy)}`,
  ];
}

/** An approver should see that there is none, too. */
export function reasonLine({ reason, state }: Operation): Mrkdwn | false {
  if (reason) return md`Reason: ${asWritten(reason)}`;
  return state === "awaiting approval" && md`No reason was given.`;
}

function waitingFor(config: Config, operation: Operation): Mrkdwn {
  const word = approversOf(operation).length === 0 ? "approval" : "more approval";
  const needed = count(approvalsLacking(config, operation), word);
  return md`Needs *${needed}* from ${whoCanApprove(config, operation)}`;
}

export function whoCanApprove(config: Config, operation: Operation): Mrkdwn {
  const owing = teamsOwing(config, operation);
  if (owing.length > 1) {
    const each = owing.map(
      (team) => md`${team} (${whoCanApprove(config, { ...operation, teams: [team] })})`,
    );
    return md`each of the teams ${join(each, ", ")}`;
  }
  const ids = pendingApprovers(config, operation);
  if (ids.length === 0) return md`any approver`;
  return md`${ids.length > 1 ? "any of " : ""}${mentions(ids)}`;
}

/** The approvers to mention: those who could still vote. */
export function pendingApprovers(config: Config, operation: Operation): string[] {
  return approversFor(config, operation).filter((id) => !haveSpoken(operation).includes(id));
}

export function haveSpoken(operation: Operation): string[] {
  return [operation.requester, ...approversOf(operation)];
}

export function approveButton({ id, plan }: Operation): Button {
  const text = `${plan.title}, as the plan shows? Once it is sent, it cannot be called back.`;
  return button(APPROVE, id, { title: "Approve this?", text, yes: "Approve" });
}

/** Not where a typed password has been erased: the request could not be made from what is left. */
export function requestAgainButton({
  id,
  plan,
  state,
  secrets,
  repeatedAs,
}: Operation): Button | false {
  const isRepeatable = !repeatedAs && Object.values(secrets).every((secret) => "named" in secret);
  const text = `${plan.title}, with a fresh plan, in your name? If it needs no approval, it runs at once.`;
  const confirmation = { title: "Request it again?", text, yes: "Request" };
  return (
    (state === "stale" || state === "expired") &&
    isRepeatable &&
    button(REQUEST_AGAIN, id, confirmation)
  );
}

function operationButtons(operation: Operation): (Button | false)[] {
  const { id, state, denialReason } = operation;
  return [
    state === "awaiting approval" && approveButton(operation),
    canBeDenied(operation) && button(DENY, id),
    isWaiting(state) && button(WITHDRAW, id),
    canBeStopped(operation) && button({ ...WITHDRAW, label: "Stop after this batch" }, id),
    state === "denied" && !denialReason && button(ADD_REASON, id),
    requestAgainButton(operation),
  ];
}

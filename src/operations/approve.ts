import type { AuditEntry } from "../store/audit.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { Refusal } from "../text/refusal.ts";
import { move } from "./move.ts";
import { checkUnlocked } from "./policy.ts";
import type { Needs, Services } from "./services.ts";
import { canBeDenied, canBeStopped, isWaiting } from "./states.ts";
import { approvalsLacking, mayVote, votesFor, votingTeams } from "./team.ts";

/** Stores an admitted operation, takes its locks, and asks for approval if it needs any. */
export async function seekApproval(
  services: Services,
  tx: Queries,
  operation: Operation,
): Promise<Operation> {
  await checkUnlocked(tx, operation);
  const { state, requester } = operation;
  const owner = (await services.targets.find(tx, operation))?.owner;
  const planned: Operation = { ...operation, owner, state: "planned" };
  return move(services, tx, planned, { state }, { actor: requester });
}

export interface Vote {
  user: string;
  approves: boolean;
  teams?: string[];
}

/** Why this vote cannot count, if it cannot. The voter's role has been checked already. */
function objectionTo(operation: Operation, vote: Vote, now: number): Refusal | undefined {
  const { state, requester, votes, expiresAt } = operation;
  const isOpen = vote.approves ? state === "awaiting approval" : canBeDenied(operation);
  if (!isOpen) return tooLate(operation);
  if (now >= expiresAt) return tooLate({ ...operation, state: "expired" });
  if (vote.user === requester) {
    const advice = "Another approver must decide. To call it off, click Withdraw.";
    return new Refusal("forbidden", `You cannot vote on your own request. ${advice}`);
  }
  if (state === "awaiting approval" && votes.some(({ user }) => user === vote.user)) {
    const advice = "It now waits for another approver.";
    return new Refusal(
      "policy",
      `You have voted already, and each approver has one vote. ${advice}`,
    );
  }
  return undefined;
}

/** Refuses an approver whom the operation's teams have not named. Gives those that have. */
export async function checkVoter(
  services: Needs<"access" | "config">,
  user: string,
  operation: Operation,
): Promise<string[]> {
  const teams = votingTeams(services.config, operation);
  const own = await votesFor(services, user, operation);
  if (own && (own.length > 0 || teams.length === 0)) return own;
  const rule = `Only the approvers of the team ${teams.join(" or ")} vote on this`;
  throw new Refusal(
    "forbidden",
    own === undefined
      ? `${rule}, and Slack did not tell me whether you are one. Try again in a moment.`
      : `${rule}, and you are not one of them. Its card names them.`,
  );
}

/** The open requests that this approver can still say yes to. */
export async function votesOwed(
  services: Needs<"access" | "config" | "now" | "store">,
  user: string,
): Promise<Operation[]> {
  const open = await services.store.operations.open();
  const votable = open.filter(
    (each) => !objectionTo(each, { user, approves: true }, services.now()),
  );
  const verdicts = await Promise.all(votable.map((each) => mayVote(services, user, each)));
  return votable.filter((_, index) => verdicts[index]);
}

export async function castVote(
  services: Services,
  tx: Queries,
  operation: Operation,
  vote: Vote,
): Promise<Operation> {
  const at = services.now();
  const objection = objectionTo(operation, vote, at);
  if (objection) throw objection;

  const votes = [...operation.votes.filter(({ user }) => user !== vote.user), { ...vote, at }];
  const cause = { actor: vote.user };
  if (!vote.approves)
    return move(services, tx, operation, { votes, state: "denied", detail: undefined }, cause);
  if (!approvalsLacking(services.config, { ...operation, votes })) {
    return move(services, tx, operation, { votes, state: "approved" }, cause);
  }
  await tx.audit.add({ ...entryOn(operation), ...cause, outcome: "voted to approve" });
  return move(services, tx, operation, { votes }, cause);
}

export async function withdraw(
  services: Services,
  tx: Queries,
  operation: Operation,
  { actor, detail }: { actor: string; detail?: string },
): Promise<Operation> {
  if (canBeStopped(operation)) {
    await tx.audit.add({ ...entryOn(operation), actor, outcome: "asked to stop" });
    return move(services, tx, operation, { stoppedBy: actor });
  }
  if (!isWaiting(operation.state)) throw tooLate(operation);
  const change = { state: "withdrawn", resolvedBy: actor, detail } as const;
  return move(services, tx, operation, change, { actor });
}

type Subject = Pick<AuditEntry, "action" | "appliance" | "target" | "channel" | "operation">;

function entryOn({ id, kind, appliance, plan, channel }: Operation): Subject {
  return { action: kind, appliance, target: plan.subject, channel, operation: id };
}

function tooLate({ plan, state }: Operation): Refusal {
  const outcome = "Your click changed nothing; the card shows what happened.";
  return new Refusal(
    "too-late",
    `"${plan.title}" is no longer open: its state is ${state}. ${outcome}`,
  );
}

import { SYSTEM } from "../access/role.ts";
import type { Operation, OperationState } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { SECOND } from "../text/duration.ts";
import { announce } from "./announce.ts";
import { afterBatch, batchName, isSameBatch } from "./batches.ts";
import type { Needs, Services } from "./services.ts";
import { approversOf, isUnderway, isWaiting } from "./states.ts";
import { erased } from "./vault.ts";

export interface Cause {
  /** Who moved it, if not the bot. */
  actor?: string;
  /** The requester hears of this some other way, so the card alone shows it. */
  quiet?: boolean | undefined;
}

/** Whoever approves an operation sends it at once. The timer steps in only if they fail to. */
const HEAD_START = 5 * SECOND;

/**
 * The one way an operation changes. The record, its audit entry and its messages commit together.
 * `from` must have been read in this transaction.
 */
export async function move(
  services: Services,
  tx: Queries,
  from: Operation,
  change: Partial<Operation>,
  { actor = SYSTEM, quiet = false }: Cause = {},
): Promise<Operation> {
  const changed = { ...from, ...change };
  const isNewState = changed.state !== from.state;
  const to = isNewState ? enter(services, changed) : changed;
  await tx.operations.save(to);
  if (isNewState) {
    await tx.audit.add({
      actor,
      action: to.kind,
      outcome: outcomeOf(from, to),
      appliance: to.appliance,
      target: to.plan.subject,
      channel: to.channel,
      operation: to.id,
      approvers: approversOf(to),
      detail: isAsking(from, to) ? requestDetail(to) : to.detail,
    });
    await services.paging?.operationMoved(tx, to);
  }
  await announce(services, tx, from, to, quiet);
  return to;
}

/** Moves the operation if it is still in a state that `applies`. */
export function moveIf(
  services: Services,
  id: string,
  applies: (state: OperationState) => boolean,
  change: Partial<Operation>,
  cause?: Cause,
): Promise<Operation | undefined> {
  return services.store.transaction(async (tx) => {
    const current = await tx.operations.get(id);
    return current && applies(current.state) ? move(services, tx, current, change, cause) : current;
  });
}

/** Records what became of a write, if the operation is still at the batch that `sent` was at. */
export function moveAfterWrite(
  services: Services,
  sent: Operation,
  applies: (state: OperationState) => boolean,
  outcome: Partial<Operation>,
  cause?: Cause,
): Promise<Operation | undefined> {
  return services.store.transaction(async (tx) => {
    const current = await tx.operations.get(sent.id);
    if (!current || !applies(current.state) || !isSameBatch(current, sent)) return current;
    return move(services, tx, current, afterBatch(current, outcome), cause);
  });
}

/** Drops the keys that say nothing, so that they do not overwrite what is known. */
export function withoutBlanks(
  findings: { [Key in keyof Operation]?: Operation[Key] | undefined },
): Partial<Operation> {
  return Object.fromEntries(Object.entries(findings).filter(([, value]) => value !== undefined));
}

/** What follows from entering a state. */
function enter(
  { config, now, witness }: Needs<"config" | "now" | "witness">,
  operation: Operation,
): Operation {
  const { state, dueAt, queuedAt = 0, secrets, marks = [] } = operation;
  const { expireAfter } = config.approvals;
  const entered = {
    ...operation,
    marks: [...marks, witness.mark(operation)],
    remindAt: undefined,
    retryAt: undefined,
    isFrozen: undefined,
  };
  if (state === "queued") return { ...entered, expiresAt: queuedAt + config.queue.expireAfter };
  if (state === "awaiting approval") {
    return { ...entered, remindAt: operation.expiresAt - Math.round(expireAfter / 4) };
  }
  if (isWaiting(state)) {
    const expiresAt = (dueAt ?? now()) + expireAfter;
    return { ...entered, expiresAt, retryAt: Math.max(dueAt ?? 0, now() + HEAD_START) };
  }
  return { ...entered, secrets: erased(secrets), endedAt: isUnderway(state) ? undefined : now() };
}

function outcomeOf(from: Operation, to: Operation): string {
  if (from.state === "planned") return "requested";
  return to.state === "approved" && to.batchesDone ? `finished ${batchName(from)}` : to.state;
}

/** At the front of the queue it is planned again, so it is a new request. */
function isAsking(from: Operation, to: Operation): boolean {
  return from.state === "planned" || (from.state === "queued" && isWaiting(to.state));
}

function requestDetail({ plan, reason, dueAt, team, exceptions = [] }: Operation): string {
  const when = dueAt === undefined ? "" : ` at ${new Date(dueAt).toISOString()}`;
  const clauses = (items: readonly string[]): string =>
    items.map((item) => item.replace(/\.$/, "")).join("; ");
  const sections = plan.sections.map(({ title, items }) => `${title}: ${clauses(items)}`);
  const broken = exceptions.map(({ text }) => `Override: ${clauses([text])}`);
  const terms = [team && `Team: ${team}`, reason && `Reason: ${reason}`, ...broken];
  return [`${plan.title}${when}`, ...terms, ...sections].filter(Boolean).join(". ");
}

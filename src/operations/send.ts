import { AsmError } from "../asm/index.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { SECOND } from "../text/duration.ts";
import { Refusal } from "../text/refusal.ts";
import { type Hindrance, hindranceTo } from "./admit.ts";
import { isSameBatch } from "./batches.ts";
import type { Proposal } from "./kind.ts";
import { isLocal, type LocalKind } from "./local.ts";
import { move, moveAfterWrite, withoutBlanks } from "./move.ts";
import type { Recheck } from "./recheck.ts";
import type { Needs, Services } from "./services.ts";
import { isUnderway } from "./states.ts";

const RECHECK_AFTER = 15 * SECOND;

/** Acts on the last check of an approved operation: at most once, however many callers try. */
export async function sendOnce(
  services: Services,
  operation: Operation,
  check: Recheck,
  { isAwaited }: { isAwaited: boolean },
): Promise<Operation> {
  const { store, now } = services;
  // Only the caller whose transaction finds it still approved goes on to send.
  const claimed = await store.transaction(async (tx) => {
    const current = await tx.operations.get(operation.id);
    if (current?.state !== "approved" || now() >= current.expiresAt) return undefined;
    if (!isSameBatch(current, operation)) return undefined;
    if (check.verdict !== "send")
      return move(services, tx, current, holdBack(current, check, now()));
    const { kind } = check.planned;
    const hindrance =
      (await hindranceTo(services, tx, current, check.planned)) ??
      (isLocal(kind) ? await commit(services, tx, kind, current) : undefined);
    if (hindrance) return move(services, tx, current, holdBack(current, hindrance, now()));
    const plan = { ...current.plan, baseline: check.planned.proposal.baseline };
    return move(services, tx, current, {
      state: "sending",
      sentAt: isLocal(kind) ? undefined : now(),
      plan,
      detail: undefined,
    });
  });
  if (!claimed) return (await store.operations.get(operation.id)) ?? operation;
  if (check.verdict !== "send" || claimed.state !== "sending") return claimed;

  const outcome = await send(services, check.planned.proposal);
  // Someone who is waiting for the answer to their command needs no notice as well.
  const quiet = isAwaited && outcome.state === "succeeded";
  return (await moveAfterWrite(services, claimed, isUnderway, outcome, { quiet })) ?? claimed;
}

async function commit(
  services: Services,
  tx: Queries,
  kind: LocalKind,
  operation: Operation,
): Promise<Hindrance | undefined> {
  try {
    await kind.commit(services, tx, operation, kind.input.parse(operation.input));
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return { verdict: "stale", why: error.message };
    throw error;
  }
}

function holdBack(
  { queuedAt }: Operation,
  check: Exclude<Recheck, { verdict: "send" }>,
  now: number,
): Partial<Operation> {
  const { verdict, why: detail } = check;
  if (check.verdict === "stale") return { state: "stale", detail, isInDoubt: check.isInDoubt };
  if (verdict === "queue") return { state: "queued", detail, queuedAt: queuedAt ?? now, votes: [] };
  return { retryAt: now + RECHECK_AFTER, detail, isFrozen: verdict === "frozen" || undefined };
}

async function send(
  { log, metrics }: Needs<"log" | "metrics">,
  proposal: Proposal,
): Promise<Partial<Operation>> {
  try {
    return { ...withoutBlanks(await proposal.send()), isAccepted: true };
  } catch (err) {
    const isKnown = err instanceof AsmError;
    log[isKnown ? "warn" : "error"]({ err, change: proposal.title }, "A change was not confirmed");
    metrics.errors.inc({ source: "appliance", kind: isKnown ? err.kind : "internal" });
    if (!isKnown) return { detail: "The bot could not read the appliance's reply." };
    // It stays "sending": from here on the bot only observes.
    if (err.delivered === "maybe") return { detail: err.message };
    const what = err.delivered === "no" ? "Nothing was sent." : "The appliance refused it.";
    return { state: "failed", sentAt: undefined, detail: `${what} ${err.message}` };
  }
}

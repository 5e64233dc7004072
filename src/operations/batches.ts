import type { Operation } from "../store/operation-record.ts";
import { count } from "../text/words.ts";

// An operation in batches has one plan and one yes, and makes one write for each batch. When a batch
// has succeeded it is `approved` again, so the next takes the whole way from `recheck` on.

type Batched = Pick<Operation, "batchesDone" | "plan">;

function totalOf({ plan }: Batched): number {
  return 1 + (plan.laterFingerprints?.length ?? 0);
}

/** Whether any comes after the batch that is under way, or is next. */
export function hasLaterBatches(operation: Batched): boolean {
  return (operation.batchesDone ?? 0) + 1 < totalOf(operation);
}

/** `batch 2 of 3`, for the one that is under way or is next. */
export function batchName(operation: Batched): string | undefined {
  const total = totalOf(operation);
  return total > 1 ? `batch ${(operation.batchesDone ?? 0) + 1} of ${total}` : undefined;
}

/** What the yes binds the next write to. */
export function boundTo({ plan, batchesDone }: Batched): string | undefined {
  return batchesDone ? plan.laterFingerprints?.[batchesDone - 1] : plan.fingerprint;
}

/** Its states come round again, so the state alone does not show that a finding is still news. */
export function isSameBatch(one: Batched, other: Batched): boolean {
  return one.batchesDone === other.batchesDone;
}

/** For an operation that is called off. */
export function whatWasSent(operation: Batched): string {
  const { batchesDone } = operation;
  if (!batchesDone) return "Nothing was sent.";
  const total = count(totalOf(operation), "batch", "batches");
  return `It stopped after ${batchesDone} of ${total}, and the rest was not sent.`;
}

/** The detail of an operation that ends with the batch that is under way. */
export function endingHere(operation: Batched, detail: string | undefined): string | undefined {
  const name = batchName(operation);
  if (!name) return detail;
  const place = `That was ${name}${hasLaterBatches(operation) ? ", and no later one was sent" : ""}.`;
  return detail ? `${detail.replace(/\.?$/, ".")} ${place}` : place;
}

/** What the outcome of one write means for the whole operation. */
export function afterBatch(current: Operation, outcome: Partial<Operation>): Partial<Operation> {
  if (totalOf(current) === 1) return outcome;
  if (outcome.state === "failed")
    return { ...outcome, detail: endingHere(current, outcome.detail) };
  if (outcome.state !== "succeeded") return outcome;
  if (!hasLaterBatches(current)) {
    return { ...outcome, detail: `All ${totalOf(current)} batches are done.`, results: [] };
  }
  const { batchesDone = 0, stoppedBy } = current;
  return {
    state: stoppedBy ? "withdrawn" : "approved",
    resolvedBy: stoppedBy,
    batchesDone: batchesDone + 1,
    // Its time has come, and the next batch may wait as long as the first could.
    dueAt: undefined,
    seen: undefined,
    isAccepted: undefined,
    detail: undefined,
    results: undefined,
  };
}

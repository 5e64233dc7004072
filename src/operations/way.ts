import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { admit } from "./admit.ts";
import { seekApproval } from "./approve.ts";
import { follow } from "./follow.ts";
import type { Ask } from "./kind.ts";
import { type Change, type Planned, plan } from "./plan.ts";
import { applyPolicy, checkFeasible } from "./policy.ts";
import { recheck } from "./recheck.ts";
import { sendOnce } from "./send.ts";
import type { Services } from "./services.ts";
import { isUnderway } from "./states.ts";
import { assignTeam } from "./team.ts";

// The way of every change: plan, policy, approve, recheck, send, follow. It can pause after
// `policy` in the queue, and after `approve` for votes, its time or a freeze. Each sweep follows it.

/** Runs `store` in a transaction, with whatever the asker must commit beside the operation. */
export type Commit = (store: (tx: Queries) => Promise<Operation>) => Promise<Operation>;

/** As far as a dry run goes. */
export async function prepare(services: Services, change: Change, ask: Ask): Promise<Planned> {
  const planned = await plan(services, change, ask);
  return assignTeam(services, applyPolicy(services.config, planned));
}

export async function request(
  services: Services,
  planned: Planned,
  commit: Commit,
): Promise<Operation> {
  await checkFeasible(services, planned);
  const operation = await commit(async (tx) =>
    seekApproval(services, tx, await admit(services, tx, planned)),
  );
  return carryOut(services, operation, planned);
}

/** `fresh` is a plan made a moment ago, for an operation that waited for nobody. */
export async function carryOut(
  services: Services,
  operation: Operation,
  fresh?: Planned,
): Promise<Operation> {
  if (operation.state !== "approved" || services.now() < (operation.dueAt ?? 0)) return operation;
  const check = fresh
    ? ({ verdict: "send", planned: fresh } as const)
    : await recheck(services, operation);
  const sent = await sendOnce(services, operation, check, { isAwaited: !!fresh });
  return fresh && leavesDoubt(fresh, sent) ? follow(services, sent) : sent;
}

/** Where the reply was lost or said little, one look usually tells the requester what happened. */
function leavesDoubt({ kind }: Planned, { state, deploymentId }: Operation): boolean {
  return state === "sending" || (isUnderway(state) && !!kind.makesOwnCard && !deploymentId);
}

import { SYSTEM } from "../access/role.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { newId } from "../text/ids.ts";
import { Refusal } from "../text/refusal.ts";
import { count } from "../text/words.ts";
import { operationCardKey } from "./announce.ts";
import { heldMessage, obstacleMessage } from "./cards/answers.ts";
import { move } from "./move.ts";
import { type Assessment, assess, type Change } from "./plan.ts";
import type { Needs, Services } from "./services.ts";

export interface Ask {
  requester: string;
  channel?: string | undefined;
  reason?: string | undefined;
  dueAt?: number | undefined;
}

/** An operation in the state "planned", not yet stored. A dry run ends here. */
export interface Planned extends Assessment {
  operation: Operation;
}

export async function planOperation(
  services: Services,
  change: Change,
  ask: Ask,
): Promise<Planned> {
  const id = newId("op");
  const assessment = await assess(services, change, id);
  const { proposal, plan, required } = assessment;
  const createdAt = services.now();
  const operation: Operation = {
    ...ask,
    id,
    appliance: change.appliance.name,
    kind: change.kind.name,
    state: "planned",
    input: change.input,
    secrets: change.secrets ?? {},
    plan,
    locks: proposal.locks,
    deploymentId: proposal.deploymentId,
    // The bot never acts on its own word, whatever the config asks of people.
    required: ask.requester === SYSTEM ? Math.max(required, 1) : required,
    votes: [],
    createdAt,
    expiresAt: createdAt + services.config.approvals.expireAfter,
  };
  return { ...assessment, operation };
}

/** Refuses what could never be carried out. */
export async function checkFeasible({ access }: Needs<"access">, planned: Planned): Promise<void> {
  const { plan, required, requester } = planned.operation;
  const { obstacle } = planned.proposal;
  if (obstacle) throw new Refusal("invalid", obstacle, { answer: obstacleMessage(plan, obstacle) });
  if (required === 0) return;

  const { users, isComplete } = await access.holders("approver");
  const others = users.filter((user) => user !== requester).length;
  if (others >= required || !isComplete) return;
  const besides = users.includes(requester) ? " besides you, and nobody approves their own" : "";
  throw new Refusal(
    "policy",
    `This needs ${count(required, "approval")}, but the config has ${count(others, "approver")}` +
      `${besides}. Ask an admin to add people to \`roles.approver\`.`,
  );
}

/** Refuses if another open operation holds one of this one's locks. */
export async function checkUnlocked(
  tx: Queries,
  { appliance, locks }: Pick<Operation, "appliance" | "locks">,
): Promise<void> {
  const open = await tx.operations.open(appliance);
  const holder = open.find((other) => other.locks.some((lock) => locks.includes(lock)));
  if (!holder) return;
  const answer = heldMessage(holder, await tx.cards.permalink(operationCardKey(holder.id)));
  throw new Refusal("busy", `"${holder.plan.title}" (${holder.id}, ${holder.state}) holds it.`, {
    answer,
  });
}

/** Stores the operation, takes its locks, and asks for approval if it needs any. */
export async function submit(
  services: Services,
  tx: Queries,
  planned: Planned,
): Promise<Operation> {
  const { operation } = planned;
  await checkUnlocked(tx, operation);
  const { required, requester } = operation;
  const owned = { ...operation, owner: (await services.targets.find(tx, operation))?.owner };
  const state = required === 0 ? "approved" : "awaiting approval";
  return move(services, tx, owned, { state }, { actor: requester });
}

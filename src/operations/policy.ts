import { SYSTEM } from "../access/role.ts";
import type { Config } from "../config/schema.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { matchesGlob } from "../text/glob.ts";
import { Refusal } from "../text/refusal.ts";
import { count } from "../text/words.ts";
import { operationCardKey } from "./announce.ts";
import { heldMessage, obstacleMessage } from "./cards/answers.ts";
import type { Planned } from "./plan.ts";
import type { Needs } from "./services.ts";

/** Refuses what is protected, and gives the rest the number of approvals that it needs. */
export function applyPolicy(config: Config, planned: Planned): Planned {
  const { kind, proposal, operation } = planned;
  for (const name of proposal.touches) refuseIfProtected(config, name);
  const asked = config.approvals.required;
  const required = Math.max(
    asked[kind.policy],
    proposal.flashesFirmware ? asked.firmware : 0,
    // The bot never acts on its own word, whatever the config asks of people.
    operation.requester === SYSTEM ? 1 : 0,
  );
  return { ...planned, operation: { ...operation, required } };
}

export function protectionOf(config: Pick<Config, "protected">, name: string): string | undefined {
  return config.protected.find((pattern) => matchesGlob(name, pattern));
}

function refuseIfProtected(config: Config, name: string): void {
  const pattern = protectionOf(config, name);
  if (pattern === undefined) return;
  throw new Refusal(
    "protected",
    `${name} is protected by the pattern \`${pattern}\` in the bot's config, so this cannot be ` +
      "done from Slack. Use the appliance's own web pages.",
  );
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

import { SYSTEM } from "../access/role.ts";
import type { Config } from "../config/schema.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { matchesGlob } from "../text/glob.ts";
import { Refusal } from "../text/refusal.ts";
import { count } from "../text/words.ts";
import { admit } from "./admit.ts";
import { operationCardKey } from "./announce.ts";
import { heldMessage, obstacleMessage } from "./cards/answers.ts";
import type { Planned } from "./plan.ts";
import type { Needs, Services } from "./services.ts";
import { mayVote, teamWithoutVoice, votingTeams } from "./team.ts";

/** Refuses what is protected, and gives the rest the number of approvals that it needs. */
export function applyPolicy(config: Config, planned: Planned): Planned {
  const { kind, proposal, operation } = planned;
  for (const name of proposal.touches) refuseIfProtected(config, name, proposal.subject);
  const asked = config.approvals.required;
  const required = Math.max(
    kind.policy ? asked[kind.policy] : 0,
    proposal.flashesFirmware ? asked.firmware : 0,
    // The bot never acts on its own word, whatever the config asks of people.
    operation.requester === SYSTEM ? 1 : 0,
  );
  return { ...planned, operation: { ...operation, required } };
}

export function protectionOf(config: Pick<Config, "protected">, name: string): string | undefined {
  return config.protected.find((pattern) => matchesGlob(name, pattern));
}

function refuseIfProtected(config: Config, name: string, subject: string): void {
  const pattern = protectionOf(config, name);
  if (pattern === undefined) return;
  const link = name === subject ? "" : `This change to ${subject} would reach ${name}. `;
  throw new Refusal(
    "protected",
    `${link}${name} is protected by the pattern \`${pattern}\` in the bot's config, so this cannot be ` +
      "done from Slack. Use the appliance's own web pages.",
  );
}

/** Refuses what could never be carried out. Gives the operation as it would be stored just now. */
export async function checkFeasible(services: Services, planned: Planned): Promise<Operation> {
  const { obstacle } = planned.proposal;
  if (obstacle) {
    const answer = obstacleMessage(planned.operation.plan, obstacle);
    throw new Refusal("invalid", obstacle, { answer });
  }
  const admitted = await admit(services, services.store, planned);
  if (admitted.required > 0) await checkVoters(services, admitted);
  return admitted;
}

async function checkVoters(
  services: Needs<"access" | "config">,
  operation: Operation,
): Promise<void> {
  const { required, requester } = operation;
  const { users: all, isComplete } = await services.access.holders("approver");
  const voters = all.filter((user) => user !== requester);
  const silent = await teamWithoutVoice(services, voters, operation);
  const teams = silent ? [silent] : votingTeams(services.config, operation);
  const [team] = teams;
  const verdicts = await Promise.all(all.map((user) => mayVote(services, user, { teams })));
  const users = all.filter((_, index) => verdicts[index] !== false);
  const others = users.filter((user) => user !== requester).length;
  if (others >= required || !isComplete) return;
  const besides = users.includes(requester) ? " besides you, and nobody approves their own" : "";
  const [who, key] =
    users.length < all.length
      ? [`the team ${teams.join(" with ")}`, `\`roles.approver\` and \`teams.${team}.approvers\``]
      : ["the config", "`roles.approver`"];
  throw new Refusal(
    "policy",
    `This needs ${count(required, "approval")}, but ${who} has ${count(others, "approver")}` +
      `${besides}. Ask an admin to add people to ${key}.`,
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

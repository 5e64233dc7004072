import { holderOf, isSameHolder } from "../../access/teams.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import { count } from "../../text/words.ts";
import type { Lab } from "../rules/breach.ts";
import { claimOf } from "../rules/holdings.ts";
import { quotaRule } from "../rules/quota.ts";
import { isWaiting } from "../states.ts";

/** From joining the queue until the appliance has taken it, through its vote if it needs one. */
function isInLine({ queuedAt, state }: Operation): boolean {
  return queuedAt !== undefined && (isWaiting(state) || state === "sending");
}

/** An appliance's queue, front first. One that is held for a time joins it then. */
export function lineOf(open: readonly Operation[], appliance: string, now: number): Operation[] {
  const rank = ({ state }: Operation): number => Number(state === "queued");
  return open
    .filter((each) => each.appliance === appliance && isInLine(each) && (each.dueAt ?? 0) <= now)
    .sort((a, b) => rank(a) - rank(b) || (a.turn ?? 0) - (b.turn ?? 0));
}

/** Counted from 1. Undefined for what is not in the queue. */
export function placeOf(
  { id, appliance }: Operation,
  open: readonly Operation[],
  now: number,
): number | undefined {
  return lineOf(open, appliance, now).findIndex((each) => each.id === id) + 1 || undefined;
}

/** Why the others may pass it, if they may: its own quota would stop it even at the front. */
export function stepsAside(operation: Operation, facts: Lab): string | undefined {
  if (operation.state !== "queued" || operation.override) return undefined;
  return quotaRule(operation, facts).find(({ isPassing }) => isPassing)?.text;
}

/** Why an operation may not take servers before others, if it may not. */
export function whoIsAhead(operation: Operation, facts: Lab): string | undefined {
  const { id, appliance, claim, turn = Number.POSITIVE_INFINITY, dueAt = 0 } = operation;
  const hasItsTurn = isInLine(operation) && operation.state !== "queued";
  if (!claim?.added || dueAt > facts.now || hasItsTurn) return undefined;
  const ahead = lineOf(facts.operations, appliance, facts.now).filter(
    (each) => each.id !== id && (each.turn ?? 0) < turn && !stepsAside(each, facts),
  );
  if (ahead.length === 0) return undefined;
  return `${count(ahead.length, "deploy is", "deploys are")} waiting for servers ahead of it (\`/asm queue\`).`;
}

/** Those in an appliance's queue that wait for others' servers, and not for their own quota. */
export function waitingForServers(lab: Lab, appliance: string): Operation[] {
  return lineOf(lab.operations, appliance, lab.now).filter((each) => !stepsAside(each, lab));
}

/** Those that its end would help: with servers on its appliance, or with its share of a quota. */
export function waitingOn(lab: Lab, deployment: Tracked): Operation[] {
  const holder = holderOf(lab.rosters, deployment);
  const forQuota = lab.operations.filter(
    (each) =>
      (each.dueAt ?? 0) <= lab.now &&
      stepsAside(each, lab) &&
      isSameHolder(claimOf(each, lab)?.holder, holder),
  );
  return [...waitingForServers(lab, deployment.appliance), ...forQuota];
}

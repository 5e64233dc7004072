import { type Holder, holderOf, isSameHolder } from "../../access/teams.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Lab } from "./breach.ts";

/** Servers that count against someone: a deployment's, or those that an operation has claimed. */
export interface Holding {
  holder: Holder | undefined;
  servers: number;
  name: string;
  /** Undefined for what is only claimed. */
  deployment?: Tracked;
}

export function serversIn({ parts }: Pick<Tracked, "parts">): number {
  return parts.filter(({ type }) => type === "server").length;
}

/** What waits in the queue has claimed nothing yet. */
export function holdingsOf(facts: Lab): Holding[] {
  const held = facts.deployments.map((deployment) => ({
    holder: holderOf(facts.rosters, deployment),
    servers: serversIn(deployment),
    name: deployment.name,
    deployment,
  }));
  const claimed = facts.operations
    .filter(({ state }) => state !== "queued")
    .flatMap((operation) => claimOf(operation, facts) ?? []);
  return [...held, ...claimed].filter(({ servers }) => servers > 0);
}

export function heldBy(holder: Holder, holdings: readonly Holding[]): Holding[] {
  return holdings.filter((each) => isSameHolder(each.holder, holder));
}

export function total(holdings: readonly Holding[]): number {
  return holdings.reduce((sum, { servers }) => sum + servers, 0);
}

/** What an operation adds to its holder's count, beyond what its deployment shows already. */
export function claimOf(operation: Operation, { rosters, deployments }: Lab): Holding | undefined {
  const { id, appliance, deploymentId, team, plan } = operation;
  const claim = operation.claim ?? unrecordedClaim(operation);
  if (!claim) return undefined;
  const holder = holderOf(rosters, { owner: claim.owner, team });
  const shown = deployments.find(
    (each) => each.appliance === appliance && (each.id === deploymentId || each.operationId === id),
  );
  const counted = shown && isSameHolder(holderOf(rosters, shown), holder) ? serversIn(shown) : 0;
  return { holder, servers: Math.max(0, claim.total - counted), name: plan.subject };
}

/** Release 0.1.0 stored no claims, but its plan of a deploy begins with the components. */
function unrecordedClaim({ kind, plan, requester }: Operation): Operation["claim"] {
  if (kind !== "deploy") return undefined;
  const servers = plan.sections[0]?.items.filter((item) => item.startsWith("Server")).length ?? 0;
  return { total: servers, added: servers, owner: requester };
}

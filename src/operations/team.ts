import { toMention } from "../access/role.ts";
import { chooseTeam, holderOf, type Owned, readRosters } from "../access/teams.ts";
import type { Config } from "../config/schema.ts";
import { teamNamed } from "../config/sharing.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Planned } from "./plan.ts";
import type { Needs } from "./services.ts";

/** Records whose operation it is: the requester's team if it gets the servers, else its target's. */
export async function assignTeam(
  { access, config, store }: Needs<"access" | "config" | "store">,
  planned: Planned,
): Promise<Planned> {
  const { operation, proposal } = planned;
  const { appliance, deploymentId, requester } = operation;
  const all = await store.deployments.list(appliance);
  const targets: Owned[] = all.filter(({ id, name }) =>
    deploymentId ? id === deploymentId : proposal.touches.includes(name),
  );
  const isOnRecord = ({ owner, team }: Owned): boolean => !owner || !!teamNamed(config, team);
  // A teardown of what has its team on record need not wait for Slack to list every group.
  if (!proposal.claim && targets.every(isOnRecord)) {
    return { ...planned, operation: { ...operation, team: soleTeam(targets) } };
  }
  const rosters = await readRosters(access, config);
  const team = proposal.claim?.isForRequester
    ? chooseTeam(rosters, requester, operation.team)
    : soleTeam(targets.map((each) => holderOf(rosters, each) ?? {}));
  const owner = proposal.claim?.isForRequester ? requester : targets[0]?.owner;
  const claim = operation.claim && { ...operation.claim, owner };
  return { ...planned, rosters, operation: { ...operation, team, claim } };
}

/** A change that reaches the deployments of several teams is none of theirs. */
function soleTeam([first, ...others]: readonly Owned[]): string | undefined {
  return others.every(({ team }) => team === first?.team) ? first?.team : undefined;
}

/** The users and groups to ask for a vote. */
export function approversFor(config: Config, { team }: Pick<Operation, "team">): string[] {
  return teamNamed(config, team)?.approvers ?? toMention(config, "approver");
}

/** Whether its team lets this approver vote. Undefined if Slack does not say who is in a group. */
export async function mayVote(
  { access, config }: Needs<"access" | "config">,
  user: string,
  { team }: Pick<Operation, "team">,
  isFresh = false,
): Promise<boolean | undefined> {
  const named = teamNamed(config, team)?.approvers;
  if (!named || named.includes(user)) return true;
  return (await access.expand(named, isFresh))?.includes(user);
}

/** Where the card of a deployment or of a request belongs. */
export function channelOf(
  { config, appliances }: Needs<"appliances" | "config">,
  { appliance, team }: Pick<Operation, "appliance" | "team">,
): string {
  const { channels } = appliances.find(({ name }) => name === appliance) ?? config;
  return teamNamed(config, team)?.channel ?? channels.deployments;
}

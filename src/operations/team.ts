import { toMention } from "../access/role.ts";
import { chooseTeam, holderOf, type Owned, readRosters } from "../access/teams.ts";
import type { Config } from "../config/schema.ts";
import { teamNamed } from "../config/sharing.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Planned } from "./plan.ts";
import type { Needs } from "./services.ts";
import { approversOf } from "./states.ts";

type Teams = Pick<Operation, "team" | "teams">;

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
    return { ...planned, operation: { ...operation, ...whose(targets) } };
  }
  const rosters = await readRosters(access, config);
  const teams = proposal.claim?.isForRequester
    ? { team: chooseTeam(rosters, requester, operation.team) }
    : whose(targets.map((each) => holderOf(rosters, each) ?? {}));
  const owner = proposal.claim?.isForRequester ? requester : targets[0]?.owner;
  const claim = operation.claim && { ...operation.claim, owner };
  return { ...planned, rosters, operation: { ...operation, ...teams, claim } };
}

/** A change that reaches the deployments of several holders is none of theirs. */
function whose(targets: readonly Owned[]): Teams {
  const all = [...new Set(targets.map(({ team }) => team))];
  if (all.length <= 1) return { team: all[0] };
  return { team: undefined, teams: all.filter((each) => each !== undefined) };
}

/** Those of its teams that name their own approvers. If there are none, every approver votes. */
export function votingTeams(config: Config, { team, teams }: Teams): string[] {
  return (teams ?? (team ? [team] : [])).filter((name) => teamNamed(config, name)?.approvers);
}

/** Of the teams that it reaches, those whose own yes it still lacks. */
export function teamsOwing(
  config: Config,
  { teams, votes }: Pick<Operation, "teams" | "votes">,
): string[] {
  const agreed = votes.flatMap((vote) => (vote.approves && vote.teams) || []);
  return votingTeams(config, { teams }).filter((name) => !agreed.includes(name));
}

/** How many more must say yes, at the least. One person may speak for several teams. */
export function approvalsLacking(config: Config, operation: Operation): number {
  const lacking = operation.required - approversOf(operation).length;
  return Math.max(lacking, Math.sign(teamsOwing(config, operation).length));
}

/** The users and groups to ask for a vote. */
export function approversFor(config: Config, operation: Operation): string[] {
  const owing = teamsOwing(config, operation);
  const teams = owing.length > 0 ? owing : votingTeams(config, operation);
  const named = new Set(teams.flatMap((name) => teamNamed(config, name)?.approvers ?? []));
  return named.size > 0 ? [...named] : toMention(config, "approver");
}

/** The teams that this approver votes for on it. Undefined if Slack does not say who is in a group. */
export async function votesFor(
  { access, config }: Needs<"access" | "config">,
  user: string,
  operation: Teams,
  isFresh = false,
): Promise<string[] | undefined> {
  const own: string[] = [];
  for (const team of votingTeams(config, operation)) {
    const named = teamNamed(config, team)?.approvers ?? [];
    const people = named.includes(user) ? named : await access.expand(named, isFresh);
    if (!people) return undefined;
    if (people.includes(user)) own.push(team);
  }
  return own;
}

/** Whether its teams let this approver vote. Undefined if Slack does not say. */
export async function mayVote(
  services: Needs<"access" | "config">,
  user: string,
  operation: Teams,
  isFresh = false,
): Promise<boolean | undefined> {
  const own = await votesFor(services, user, operation, isFresh);
  return own && (own.length > 0 || votingTeams(services.config, operation).length === 0);
}

/** One of the teams that it reaches, for which none of these people votes. */
export async function teamWithoutVoice(
  services: Needs<"access" | "config">,
  users: readonly string[],
  { teams }: Teams,
): Promise<string | undefined> {
  const own = await Promise.all(users.map((user) => votesFor(services, user, { teams })));
  const isSilent = (team: string): boolean => own.every((each) => each && !each.includes(team));
  return votingTeams(services.config, { teams }).find(isSilent);
}

/** Where the card of a deployment or of a request belongs. */
export function channelOf(
  { config, appliances }: Needs<"appliances" | "config">,
  { appliance, team }: Pick<Operation, "appliance" | "team">,
): string {
  const { channels } = appliances.find(({ name }) => name === appliance) ?? config;
  return teamNamed(config, team)?.channel ?? channels.deployments;
}

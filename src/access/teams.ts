import type { Config } from "../config/schema.ts";
import { teamNamed } from "../config/sharing.ts";
import { Refusal } from "../text/refusal.ts";
import type { Access } from "./access.ts";

/** Who is in each team, in the config's order. Read before a transaction, which cannot ask Slack. */
export type Rosters = ReadonlyMap<string, readonly string[]>;

/** A deployment, or an operation on one. */
export interface Owned {
  owner?: string | undefined;
  team?: string | undefined;
}

/** Whose quota something counts against: a team's, or that of a person in none. */
export type Holder = { team: string; person?: undefined } | { team?: undefined; person: string };

/** Holds the teams that the person could choose from, for a door that can offer them. */
export class WhichTeam extends Refusal {
  readonly teams: readonly string[];

  constructor(message: string, teams: readonly string[]) {
    super("invalid", message);
    this.teams = teams;
  }
}

export async function readRosters(access: Access, { teams }: Config): Promise<Rosters> {
  const read = async (name: string, members: string[]): Promise<[string, string[]]> => {
    const people = await access.expand(members);
    if (people) return [name, people];
    const next = "Try again in a moment. If it lasts, an admin should run `asm-bot doctor`.";
    throw new Refusal("unavailable", `Slack did not tell me who is in the team ${name}. ${next}`);
  };
  return new Map(
    await Promise.all(Object.entries(teams).map(([name, { members }]) => read(name, members))),
  );
}

export function teamsOf(rosters: Rosters, user: string): string[] {
  return [...rosters].filter(([, members]) => members.includes(user)).map(([name]) => name);
}

/** What has no team on record, being older than the teams, goes with its owner's first. */
export function holderOf(rosters: Rosters, { owner, team }: Owned): Holder | undefined {
  if (team !== undefined && rosters.has(team)) return { team };
  if (owner === undefined) return undefined;
  const [first] = teamsOf(rosters, owner);
  return first === undefined ? { person: owner } : { team: first };
}

export function isSameHolder(a: Holder | undefined, b: Holder | undefined): boolean {
  return a?.team === b?.team && a?.person === b?.person;
}

/** In servers. Undefined where there is no limit. */
export function quotaOf(config: Config, { team }: Holder): number | undefined {
  return (team === undefined ? config : teamNamed(config, team))?.quota?.servers;
}

/** The team that this person asks for, if they are in any. */
export function chooseTeam(rosters: Rosters, user: string, given?: string): string | undefined {
  const own = teamsOf(rosters, user);
  if (given === undefined && own.length <= 1) return own[0];
  const chosen =
    own.find((name) => name === given) ??
    own.find((name) => name.toLowerCase() === given?.toLowerCase());
  if (chosen) return chosen;
  const isKnown = [...rosters.keys()].some((name) => name.toLowerCase() === given?.toLowerCase());
  const wrong = isKnown ? `You are not in the team ${given}.` : `There is no team ${given}.`;
  const cause = given === undefined ? "You are in several teams. Which is this for?" : wrong;
  const flags = own.map((name) => `\`--team ${name}\``).join(" or ");
  const next = flags ? `Give ${flags}.` : "You are in no team, so leave out `--team`.";
  throw new WhichTeam(`${cause} ${next}`, own);
}

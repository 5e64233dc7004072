import { Refusal } from "../refusal.ts";
import {
  APP,
  BOT_NAME,
  findUser,
  type Group,
  TEAM,
  teamOf,
  type User,
} from "../workspace/directory.ts";
import type { State } from "../workspace/state.ts";
import { requireScope } from "../workspace/workspace.ts";
import { type Arguments, flag, id, type Result, readArguments } from "./arguments.ts";
import { shortPage } from "./short-page.ts";

const ORGANIZATION = "E0SIMULATED";
const SIBLING_TEAM = { id: "T0SIBLING", domain: "sibling" };

export function authTest({ workspace }: State): Result {
  return {
    url: workspace.url,
    team: TEAM.domain,
    team_id: workspace.orgWide ? ORGANIZATION : TEAM.id,
    enterprise_id: workspace.orgWide ? ORGANIZATION : undefined,
    user: BOT_NAME,
    user_id: APP.userId,
    bot_id: APP.botId,
    is_enterprise_install: workspace.orgWide,
  };
}

function userOnWire({ workspace }: State, user: User): Result {
  const isInOrganization = workspace.orgWide && !user.stranger;
  return {
    id: user.id,
    team_id: teamOf(user),
    name: user.name,
    real_name: user.name,
    profile: { display_name: user.name, real_name: user.name },
    tz: user.tz ?? "UTC",
    deleted: user.deleted === true,
    is_bot: user.bot === true,
    is_restricted: Boolean(user.guest),
    is_ultra_restricted: user.guest === "single-channel",
    is_stranger: user.stranger,
    enterprise_user: isInOrganization ? { enterprise_id: ORGANIZATION } : undefined,
  };
}

export function userInfo(state: State, args: Arguments): Result {
  requireScope(state.workspace, "users:read");
  const user = findUser(state.workspace, readArguments(args, { user: id }).user);
  return { user: userOnWire(state, user) };
}

/** It lists bots and deactivated accounts too, and nobody from another company. */
export function listUsers(state: State, args: Arguments): Result {
  requireScope(state.workspace, "users:read");
  const users = asksAboutOurTeam(state, args) ? state.workspace.users : [];
  const { items, ...more } = shortPage(
    users.filter(({ stranger }) => !stranger),
    args,
  );
  return { members: items.map((user) => userOnWire(state, user)), ...more };
}

/** An org-wide token must name the workspace, and the sibling one is empty. */
export function asksAboutOurTeam({ workspace }: State, args: Arguments): boolean {
  return !workspace.orgWide || readArguments(args, { team_id: id }).team_id === TEAM.id;
}

export function listTeams({ workspace }: State): Result {
  const teams = workspace.orgWide ? [SIBLING_TEAM, TEAM] : [TEAM];
  return { teams: teams.map((team) => ({ id: team.id, name: team.domain })) };
}

/** The groups of the workspace that a call asks about. */
function groupsFor(state: State, args: Arguments): Group[] {
  requireScope(state.workspace, "usergroups:read");
  const { include_disabled } = readArguments(args, { include_disabled: flag });
  const groups = asksAboutOurTeam(state, args) ? state.workspace.groups : [];
  return groups.filter(({ disabled }) => include_disabled || !disabled);
}

export function listGroups(state: State, args: Arguments): Result {
  const usergroups = groupsFor(state, args).map((group) => ({
    id: group.id,
    handle: group.name ?? group.id,
    date_delete: group.disabled ? 1 : 0,
  }));
  return { usergroups };
}

export function groupMembers(state: State, args: Arguments): Result {
  const groups = groupsFor(state, args);
  const { usergroup } = readArguments(args, { usergroup: id });
  const group = groups.find((candidate) => candidate.id === usergroup);
  if (!group) throw new Refusal("no_such_subteam");
  return { users: group.members };
}

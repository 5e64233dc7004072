import { Refusal } from "../refusal.ts";
import { APP, BOT_NAME, findUser, TEAM, teamOf } from "../workspace/directory.ts";
import type { State } from "../workspace/state.ts";
import { requireScope } from "../workspace/workspace.ts";
import { type Arguments, id, type Result, readArguments } from "./arguments.ts";

export function authTest({ workspace }: State): Result {
  return {
    url: workspace.url,
    team: TEAM.domain,
    team_id: TEAM.id,
    user: BOT_NAME,
    user_id: APP.userId,
    bot_id: APP.botId,
    is_enterprise_install: false,
  };
}

export function userInfo({ workspace }: State, args: Arguments): Result {
  requireScope(workspace, "users:read");
  const user = findUser(workspace, readArguments(args, { user: id }).user);
  return {
    user: {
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
    },
  };
}

export function groupMembers({ workspace }: State, args: Arguments): Result {
  requireScope(workspace, "usergroups:read");
  const { usergroup } = readArguments(args, { usergroup: id });
  const group = workspace.groups.find((candidate) => candidate.id === usergroup);
  if (!group) throw new Refusal("no_such_subteam");
  return { users: group.members };
}

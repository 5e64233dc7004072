import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { classify } from "./failure.ts";
import type { Identity } from "./identity.ts";

export interface Person {
  name: string;
  /** False for a bot or a deactivated account, which will never type or click. */
  canAct: boolean;
  /** A current employee of this workspace or its Enterprise Grid: no guest, bot or outsider. */
  isFullMember: boolean;
  timeZone: string | undefined;
}

/** Slack's people and groups. Each call asks Slack, and throws if it gets no answer. */
export interface Directory {
  person(id: string): Promise<Person>;
  /** Slack calls a disabled group unknown, and so it gives nobody a role. */
  members(group: string): Promise<string[]>;
  /** One page of a channel's members. However short it is, `next` says whether there are more. */
  channelMembers(channel: string, cursor?: string): Promise<{ users: string[]; next?: string }>;
  /** What each group is mentioned as, by its id. */
  handles(): Promise<Map<string, string>>;
}

const flag = z.boolean().catch(false);

const userInfo = z.object({
  user: z.object({
    name: z.string().nullish(),
    profile: z.object({ display_name: z.string().nullish() }).nullish(),
    team_id: z.string().nullish(),
    tz: z.string().nullish(),
    deleted: flag,
    is_bot: flag,
    is_restricted: flag,
    is_ultra_restricted: flag,
    is_stranger: flag,
    enterprise_user: z.object({ enterprise_id: z.string() }).nullish(),
  }),
});

const groupUsers = z.object({ users: z.array(z.string()) });
const memberPage = z.object({
  members: z.array(z.string()),
  response_metadata: z.object({ next_cursor: z.string().nullish() }).nullish(),
});
const groups = z.object({ usergroups: z.array(z.object({ id: z.string(), handle: z.string() })) });
const teams = z.object({ teams: z.array(z.object({ id: z.string() })) });

type Workspace = { team_id?: string };

/** A token that serves a whole organization must say which workspace it asks about. */
export async function workspacesOf(web: WebClient, { isOrgWide }: Identity): Promise<Workspace[]> {
  if (!isOrgWide) return [{}];
  const reply = teams.parse(await web.auth.teams.list({ limit: 1000 }));
  return reply.teams.map(({ id }) => ({ team_id: id }));
}

export function createDirectory(web: WebClient, identity: () => Promise<Identity>): Directory {
  const workspaces = async (): Promise<Workspace[]> => workspacesOf(web, await identity());
  /** Where each group was found, so that it costs one call from then on. */
  const homes = new Map<string, Workspace>();

  return {
    async person(id) {
      const [reply, own] = await Promise.all([web.users.info({ user: id }), identity()]);
      const { user } = userInfo.parse(reply);
      const isInGrid =
        !!own.enterpriseId && user.enterprise_user?.enterprise_id === own.enterpriseId;
      const isInTeam = !!own.teamId && user.team_id === own.teamId;
      const isColleague = (isInTeam || isInGrid) && !user.is_stranger;
      const isGuest = user.is_restricted || user.is_ultra_restricted;
      const canAct = !user.deleted && !user.is_bot;
      return {
        name: user.profile?.display_name || user.name || id,
        canAct,
        isFullMember: canAct && isColleague && !isGuest,
        timeZone: user.tz ?? undefined,
      };
    },
    async members(usergroup) {
      const home = homes.get(usergroup);
      let unknown: unknown = new Error("The app is in none of the organization's workspaces.");
      for (const workspace of home ? [home] : await workspaces()) {
        try {
          const reply = await web.usergroups.users.list({ usergroup, ...workspace });
          homes.set(usergroup, workspace);
          return groupUsers.parse(reply).users;
        } catch (error) {
          if (classify(error)?.code !== "no_such_subteam") throw error;
          unknown = error;
        }
      }
      throw unknown;
    },
    async channelMembers(channel, cursor) {
      const query = { channel, limit: 1000, ...(cursor && { cursor }) };
      const page = memberPage.parse(await web.conversations.members(query));
      const next = page.response_metadata?.next_cursor;
      return { users: page.members, ...(next && { next }) };
    },
    async handles() {
      const handles = new Map<string, string>();
      for (const workspace of await workspaces()) {
        const reply = await web.usergroups.list({ include_disabled: true, ...workspace });
        for (const { id, handle } of groups.parse(reply).usergroups) handles.set(id, handle);
      }
      return handles;
    },
  };
}

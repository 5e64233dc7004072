import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import type { Identity } from "./identity.ts";

export interface Person {
  /** A current employee of this workspace or its Enterprise Grid: no guest, bot or outsider. */
  isFullMember: boolean;
  timeZone: string | undefined;
}

/** Slack's people and groups. Each call asks Slack, and throws if it gets no answer. */
export interface Directory {
  person(id: string): Promise<Person>;
  members(group: string): Promise<string[]>;
}

const flag = z.boolean().default(false);

const userInfo = z.object({
  user: z.object({
    team_id: z.string().optional(),
    tz: z.string().nullish(),
    deleted: flag,
    is_bot: flag,
    is_restricted: flag,
    is_ultra_restricted: flag,
    is_stranger: flag,
    enterprise_user: z.object({ enterprise_id: z.string() }).optional(),
  }),
});

const groupUsers = z.object({ users: z.array(z.string()) });

export function createDirectory(web: WebClient, identity: () => Promise<Identity>): Directory {
  return {
    async person(id) {
      const [reply, own] = await Promise.all([web.users.info({ user: id }), identity()]);
      const { user } = userInfo.parse(reply);
      const isInGrid =
        !!own.enterpriseId && user.enterprise_user?.enterprise_id === own.enterpriseId;
      const isColleague = (user.team_id === own.teamId || isInGrid) && !user.is_stranger;
      const isGuest = user.is_restricted || user.is_ultra_restricted;
      const isFullMember = isColleague && !isGuest && !user.deleted && !user.is_bot;
      return { isFullMember, timeZone: user.tz ?? undefined };
    },
    async members(group) {
      return groupUsers.parse(await web.usergroups.users.list({ usergroup: group })).users;
    },
  };
}

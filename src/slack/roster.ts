import { setTimeout as sleep } from "node:timers/promises";
import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { SECOND } from "../text/duration.ts";
import { workspacesOf } from "./directory.ts";
import { classify } from "./failure.ts";
import { rememberIdentity } from "./identity.ts";
import { type Probed, probe } from "./probes.ts";

/** A channel, a person or a group. */
export interface Listed {
  id: string;
  /** What it goes by, the usual name first. */
  names: string[];
  remark?: string | undefined;
}

export type List = "public channels" | "private channels" | "people" | "groups";

/** Reads a whole list, saying how many it has so far. */
export type Roster = (list: List, onPage: (count: number) => void) => Promise<Probed<Listed[]>>;

const PAGE = 1000;
const MOST_PAUSES = 5;

const flag = z.boolean().catch(false);
const name = z.string().catch("");
const more = z.object({ response_metadata: z.object({ next_cursor: z.string().min(1) }) });

const channels = z
  .object({ channels: z.array(z.object({ id: z.string(), name, is_member: flag })) })
  .transform((page) =>
    page.channels.map(({ id, name, is_member }) => ({
      id,
      names: [name],
      remark: is_member ? undefined : "the bot is not in it yet",
    })),
  );

const member = z.object({
  id: z.string(),
  name,
  profile: z.object({ display_name: name, real_name: name }).nullish(),
  deleted: flag,
  is_bot: flag,
  is_restricted: flag,
});

const people = z.object({ members: z.array(member) }).transform(({ members }) =>
  members
    // Slackbot does not call itself a bot.
    .filter(({ id, deleted, is_bot }) => !deleted && !is_bot && id !== "USLACKBOT")
    .map(({ id, name, profile, is_restricted }) => ({
      id,
      names: [profile?.display_name ?? "", profile?.real_name ?? "", name],
      remark: is_restricted ? "guest" : undefined,
    })),
);

const groups = z
  .object({ usergroups: z.array(z.object({ id: z.string(), handle: name, name })) })
  .transform(({ usergroups }) =>
    usergroups.map(({ id, handle, name }) => ({ id, names: [handle, name], remark: "group" })),
  );

const inUse = { exclude_archived: true, limit: PAGE };

// The two kinds of channel are asked for apart, since each has a scope of its own.
const CALLS: Readonly<Record<List, [string, object, z.ZodType<Listed[]>]>> = {
  "public channels": ["conversations.list", { ...inUse, types: "public_channel" }, channels],
  "private channels": ["conversations.list", { ...inUse, types: "private_channel" }, channels],
  people: ["users.list", { limit: PAGE }, people],
  groups: ["usergroups.list", {}, groups],
};

export function createRoster(web: WebClient): Roster {
  const identity = rememberIdentity(web);
  const read = async (list: List, onPage: (count: number) => void): Promise<Listed[]> => {
    const [method, query, page] = CALLS[list];
    const found = new Map<string, Listed>();
    for (const workspace of await workspacesOf(web, await identity())) {
      // A set grows under its loop, and takes no cursor twice.
      const cursors = new Set<string | undefined>([undefined]);
      for (const cursor of cursors) {
        const reply = await patiently(() =>
          web.apiCall(method, { ...query, ...workspace, cursor }),
        );
        for (const each of page.parse(reply)) found.set(each.id, each);
        onPage(found.size);
        cursors.add(more.safeParse(reply).data?.response_metadata.next_cursor);
      }
    }
    return [...found.values()];
  };
  return (list, onPage) => probe(read(list, onPage));
}

/** Slack gives about 20 pages a minute. */
async function patiently<T>(call: () => Promise<T>, pauses = 0): Promise<T> {
  try {
    return await call();
  } catch (error) {
    const failure = classify(error);
    if (failure?.kind !== "rate-limited" || pauses === MOST_PAUSES) throw error;
    await sleep(failure.retryAfter ?? 10 * SECOND);
    return patiently(call, pauses + 1);
  }
}

import { z } from "zod";
import { Refusal } from "../refusal.ts";
import {
  type Channel,
  directChannelId,
  findUser,
  isDirect,
  joinedChannel,
  visibleChannel,
} from "../workspace/directory.ts";
import { type Message, messageOnWire } from "../workspace/messages.ts";
import type { State } from "../workspace/state.ts";
import { requireScope } from "../workspace/workspace.ts";
import { type Arguments, flag, id, type Result, readArguments, timestamp } from "./arguments.ts";

const MOST_PER_PAGE = 999;
/** Slack may send fewer than were asked for, and only the cursor tells that there are more. */
const MEMBERS_PER_PAGE = 8;

const paging = {
  oldest: z.coerce.number().default(0),
  latest: z.coerce.number().default(Infinity),
  inclusive: flag,
  include_all_metadata: flag,
  limit: z.coerce.number().int().min(1).default(100),
  cursor: z.string().default(""),
};

function scopeFamily(channel: Channel): string {
  if (isDirect(channel)) return "im";
  return channel.private ? "groups" : "channels";
}

function readableChannel({ workspace }: State, args: Arguments): string {
  const { channel } = readArguments(args, { channel: id });
  requireScope(workspace, `${scopeFamily(visibleChannel(workspace, channel))}:history`);
  return joinedChannel(workspace, channel).id;
}

/** A thread's parent is returned whatever the bounds are. */
function page(messages: Message[], args: Arguments, parent?: Message): Result {
  const { oldest, latest, inclusive, cursor, ...given } = readArguments(args, paging);
  const between = messages.filter(({ ts }) => {
    const at = Number(ts);
    return inclusive ? at >= oldest && at <= latest : at > oldest && at < latest;
  });
  const listed = parent ? [parent, ...between] : between;
  const start = cursor ? listed.findIndex(({ ts }) => btoa(ts) === cursor) : 0;
  if (start < 0) throw new Refusal("invalid_cursor");
  const end = start + Math.min(given.limit, MOST_PER_PAGE);
  const next = listed[end];
  return {
    messages: listed.slice(start, end).map((one) => messageOnWire(one, given.include_all_metadata)),
    has_more: next !== undefined,
    response_metadata: { next_cursor: next ? btoa(next.ts) : "" },
  };
}

export function history(state: State, args: Arguments): Result {
  return page(state.messages.topLevel(readableChannel(state, args)).reverse(), args);
}

export function replies(state: State, args: Arguments): Result {
  const { ts } = readArguments(args, { ts: timestamp });
  const parent = state.messages.find(readableChannel(state, args), ts);
  if (!parent) throw new Refusal("thread_not_found");
  return page(state.messages.replies(parent), args, parent);
}

export function info({ workspace }: State, args: Arguments): Result {
  const channel = visibleChannel(workspace, readArguments(args, { channel: id }).channel);
  requireScope(workspace, `${scopeFamily(channel)}:read`);
  return {
    channel: {
      id: channel.id,
      name: channel.name,
      is_im: isDirect(channel),
      is_channel: !isDirect(channel),
      is_member: channel.member !== false,
      is_private: channel.private === true,
      is_archived: channel.archived === true,
    },
  };
}

export function members({ workspace }: State, args: Arguments): Result {
  const given = readArguments(args, { channel: id, limit: paging.limit, cursor: paging.cursor });
  const channel = visibleChannel(workspace, given.channel);
  requireScope(workspace, `${scopeFamily(channel)}:read`);
  const all = workspace.users
    .map((user) => user.id)
    .filter((id) => !channel.outsiders?.includes(id));
  const start = given.cursor ? all.findIndex((user) => btoa(user) === given.cursor) : 0;
  if (start < 0) throw new Refusal("invalid_cursor");
  const end = start + Math.min(given.limit, MEMBERS_PER_PAGE);
  return {
    members: all.slice(start, end),
    response_metadata: { next_cursor: btoa(all[end] ?? "") },
  };
}

export function open({ workspace }: State, args: Arguments): Result {
  requireScope(workspace, "im:write");
  const user = findUser(workspace, readArguments(args, { users: id }).users);
  if (user.deleted) throw new Refusal("user_disabled");
  return { channel: { id: directChannelId(user.id) } };
}

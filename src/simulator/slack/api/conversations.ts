import { z } from "zod";
import { Refusal } from "../refusal.ts";
import {
  type Channel,
  directChannelId,
  findUser,
  isDirect,
  isVisible,
  joinedChannel,
  visibleChannel,
} from "../workspace/directory.ts";
import { type Message, messageOnWire } from "../workspace/messages.ts";
import type { State } from "../workspace/state.ts";
import { requireScope } from "../workspace/workspace.ts";
import { type Arguments, flag, id, type Result, readArguments, timestamp } from "./arguments.ts";
import { asksAboutOurTeam } from "./identities.ts";
import { cursorArguments, shortPage } from "./short-page.ts";

const MOST_PER_PAGE = 999;

const paging = {
  oldest: z.coerce.number().default(0),
  latest: z.coerce.number().default(Infinity),
  inclusive: flag,
  include_all_metadata: flag,
  ...cursorArguments,
};

const channelTypes = z
  .string()
  .default("public_channel")
  .transform((types) => types.split(","))
  .pipe(z.array(z.enum(["public_channel", "private_channel"])));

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

function channelOnWire(channel: Channel): Result {
  return {
    id: channel.id,
    name: channel.name,
    is_im: isDirect(channel),
    is_channel: !isDirect(channel),
    is_member: channel.member !== false,
    is_private: channel.private === true,
    is_archived: channel.archived === true,
  };
}

function knownChannel({ workspace }: State, args: Arguments): Channel {
  const channel = visibleChannel(workspace, readArguments(args, { channel: id }).channel);
  requireScope(workspace, `${scopeFamily(channel)}:read`);
  return channel;
}

export function info(state: State, args: Arguments): Result {
  return { channel: channelOnWire(knownChannel(state, args)) };
}

export function members(state: State, args: Arguments): Result {
  const { outsiders } = knownChannel(state, args);
  const all = state.workspace.users.filter((user) => !outsiders?.includes(user.id));
  const { items, ...more } = shortPage(all, args);
  return { members: items.map((user) => user.id), ...more };
}

export function list(state: State, args: Arguments): Result {
  const { types, exclude_archived } = readArguments(args, {
    types: channelTypes,
    exclude_archived: flag,
  });
  const { workspace } = state;
  for (const type of types) {
    requireScope(workspace, type === "private_channel" ? "groups:read" : "channels:read");
  }
  const all = (asksAboutOurTeam(state, args) ? workspace.channels : [])
    .filter((channel) => types.includes(channel.private ? "private_channel" : "public_channel"))
    .filter((channel) => isVisible(channel) && !(exclude_archived && channel.archived));
  const { items, ...more } = shortPage(all, args);
  return { channels: items.map(channelOnWire), ...more };
}

export function open({ workspace }: State, args: Arguments): Result {
  requireScope(workspace, "im:write");
  const user = findUser(workspace, readArguments(args, { users: id }).users);
  if (user.deleted) throw new Refusal("user_disabled");
  return { channel: { id: directChannelId(user.id) } };
}

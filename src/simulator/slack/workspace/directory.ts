import type { Names } from "../block-kit/spans.ts";
import { Refusal } from "../refusal.ts";

export const TEAM = { id: "T0SIMULATED", domain: "simulated" };
export const APP = { id: "A0SIMULATED", botId: "B0SIMULATED", userId: "U0SIMULATED" };
export const BOT_NAME = "asm-bot";

export interface User {
  id: string;
  name: string;
  tz?: string;
  /** `true` is a multi-channel guest. */
  guest?: boolean | "single-channel";
  /** Someone from another company, met in a shared channel. */
  stranger?: boolean;
  deleted?: boolean;
  bot?: boolean;
}

export interface Group {
  id: string;
  name?: string;
  members: string[];
  disabled?: boolean;
}

export interface Channel {
  id: string;
  name: string;
  /** Whether the bot has been invited; it has unless this is false. */
  member?: boolean;
  private?: boolean;
  archived?: boolean;
  /** Only admins may post. */
  readOnly?: boolean;
  /** The people who have not joined. A mention there does not notify them. */
  outsiders?: string[];
  /** The ts of each message whose thread takes no more replies. */
  lockedThreads?: string[];
}

export interface Directory {
  users: User[];
  groups: Group[];
  channels: Channel[];
}

export function teamOf(user: User): string {
  return user.stranger ? "T0ELSEWHERE" : TEAM.id;
}

export function namesOf({ users, groups, channels }: Directory): Names {
  return new Map([...users, ...groups, ...channels].map(({ id, name }) => [id, name ?? id]));
}

export function directChannelId(userId: string): string {
  return `D${userId.slice(1)}`;
}

export function isDirect(channel: Channel): boolean {
  return channel.id.startsWith("D");
}

export function findUser({ users }: Directory, id: string): User {
  const user = users.find((candidate) => candidate.id === id);
  if (!user) throw new Refusal("user_not_found");
  return user;
}

export function findChannel({ channels, users }: Directory, id: string): Channel | undefined {
  if (users.some((user) => directChannelId(user.id) === id)) return { id, name: "directmessage" };
  return channels.find((channel) => channel.id === id);
}

/** A private channel does not exist for a bot that is not in it. */
export function isVisible(channel: Channel): boolean {
  return !channel.private || channel.member !== false;
}

export function visibleChannel(directory: Directory, id: string): Channel {
  const channel = findChannel(directory, id);
  if (!channel || !isVisible(channel)) throw new Refusal("channel_not_found");
  return channel;
}

export function joinedChannel(directory: Directory, id: string): Channel {
  const channel = visibleChannel(directory, id);
  if (channel.member === false) throw new Refusal("not_in_channel");
  return channel;
}

export function writableChannel(directory: Directory, id: string): Channel {
  const channel = joinedChannel(directory, id);
  if (channel.archived) throw new Refusal("is_archived");
  if (channel.readOnly) throw new Refusal("restricted_action_read_only_channel");
  return channel;
}

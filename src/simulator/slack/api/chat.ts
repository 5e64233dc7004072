import { z } from "zod";
import { parseContent, requireKnown } from "../block-kit/surfaces.ts";
import { decodeJson, Malformed, problemAt, Refusal } from "../refusal.ts";
import {
  directChannelId,
  findUser,
  visibleChannel,
  writableChannel,
} from "../workspace/directory.ts";
import { type Message, type Metadata, messageOnWire } from "../workspace/messages.ts";
import type { State } from "../workspace/state.ts";
import { recordIfMalformed, requireScope } from "../workspace/workspace.ts";
import { type Arguments, flag, id, type Result, readArguments, timestamp } from "./arguments.ts";

const MOST_UPDATE_TEXT = 4000;

const metadata = z
  .preprocess(
    decodeJson,
    z.strictObject({ event_type: id, event_payload: z.record(z.string(), z.unknown()) }),
  )
  .optional();

/** Slack keeps the message and drops its metadata, so only the violation tells. */
function keptMetadata(state: State, method: string, given?: Metadata): Metadata | undefined {
  if (!given || /^[\w-]+$/.test(given.event_type)) return given;
  const problem = problemAt(["metadata", "event_type"], "may hold only letters, digits, _ and -");
  recordIfMalformed(state.workspace, method, new Malformed("invalid_metadata_schema", problem));
  return undefined;
}

/** An answer to a message that is gone lands in the channel itself. */
export function threadOf(state: State, channel: string, ts?: string): string | undefined {
  const parent = ts ? state.messages.find(channel, ts) : undefined;
  if (!parent?.threadTs) return parent?.ts;
  throw new Malformed("invalid_thread_ts", problemAt(["thread_ts"], "must not be a reply's ts"));
}

function existing({ messages }: State, channel: string, ts: string): Message {
  const message = messages.find(channel, ts);
  if (!message) throw new Refusal("message_not_found");
  return message;
}

export async function postMessage(state: State, args: Arguments): Promise<Result> {
  const { workspace } = state;
  requireScope(workspace, "chat:write");
  const given = readArguments(args, {
    channel: id,
    thread_ts: timestamp.optional(),
    reply_broadcast: flag,
    link_names: flag,
    parse: z.enum(["none", "full"]).optional(),
    metadata,
  });
  const content = requireKnown(state.workspace, parseContent(args));
  const target = /^[UW]/.test(given.channel) ? directChannelId(given.channel) : given.channel;
  const { id: channel, lockedThreads } = writableChannel(workspace, target);
  if (given.thread_ts && lockedThreads?.includes(given.thread_ts))
    throw new Refusal("restricted_action_thread_locked");
  const draft = {
    ...content,
    channel,
    threadTs: threadOf(state, channel, given.thread_ts),
    broadcast: given.reply_broadcast,
    metadata: keptMetadata(state, "chat.postMessage", given.metadata),
  };
  const message = state.messages.post(draft, given.link_names || given.parse === "full");
  await state.afterPost?.(message);
  return { channel, ts: message.ts, message: messageOnWire(message, true) };
}

export function update(state: State, args: Arguments): Result {
  requireScope(state.workspace, "chat:write");
  const given = readArguments(args, { channel: id, ts: timestamp, metadata });
  const content = requireKnown(state.workspace, parseContent(args));
  if (content.text.length > MOST_UPDATE_TEXT) {
    const problem = problemAt(["text"], `must be at most ${MOST_UPDATE_TEXT} characters`);
    throw new Malformed("msg_too_long", problem);
  }
  const channel = writableChannel(state.workspace, given.channel).id;
  const message = existing(state, channel, given.ts);
  if (message.author) throw new Refusal("cant_update_message");
  state.messages.edit(message, content);
  message.metadata = keptMetadata(state, "chat.update", given.metadata) ?? message.metadata;
  return { channel, ts: message.ts, text: message.text, message: messageOnWire(message, true) };
}

export function postEphemeral(state: State, args: Arguments): Result {
  requireScope(state.workspace, "chat:write");
  const given = readArguments(args, { channel: id, user: id, thread_ts: timestamp.optional() });
  const content = requireKnown(state.workspace, parseContent(args));
  const { id: channel, outsiders } = writableChannel(state.workspace, given.channel);
  const onlyFor = findUser(state.workspace, given.user).id;
  if (outsiders?.includes(onlyFor)) throw new Refusal("user_not_in_channel");
  const threadTs = threadOf(state, channel, given.thread_ts);
  const message = state.messages.post({ ...content, channel, threadTs, onlyFor });
  // Slack says that all went well, and shows nothing, unless the thread has begun.
  const parent = threadTs && state.messages.find(channel, threadTs);
  if (parent && state.messages.replies(parent).length === 0) state.messages.remove(message);
  else state.responseUrls.noteAnswer(message);
  return { message_ts: message.ts };
}

export function getPermalink(state: State, args: Arguments): Result {
  const given = readArguments(args, { channel: id, message_ts: timestamp });
  const channel = visibleChannel(state.workspace, given.channel).id;
  return { channel, permalink: existing(state, channel, given.message_ts).permalink };
}

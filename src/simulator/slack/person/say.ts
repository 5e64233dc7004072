import { type Redelivery, sendEvent } from "../delivery/events.ts";
import { APP, directChannelId, findChannel, isDirect, teamOf } from "../workspace/directory.ts";
import type { Message } from "../workspace/messages.ts";
import type { Actor } from "./actor.ts";
import { escapeTyped } from "./command.ts";

export interface SayOptions extends Redelivery {
  /** The first channel when left out. */
  channel?: string;
  /** The message in whose thread it is said. */
  thread?: Message | undefined;
}

export interface Said {
  message: Message;
  /** What the app has said since in the same place, to this person alone. */
  readonly answers: Message[];
  /** Changes the message's text, which sends a mention in it again. */
  edit(typed: string): Promise<void>;
}

/** In a message, unlike in a command, a mention comes without its name. */
function asSent({ workspace }: Actor, typed: string): string {
  return escapeTyped(typed, workspace).replace(/<(@\w+)\|[^>]*>/g, "<$1>");
}

function eventOf({ user }: Actor, { text, channel, ts, threadTs, edits }: Message): object {
  return {
    user: user.id,
    team: teamOf(user),
    bot_id: user.bot ? `B${user.id.slice(1)}` : undefined,
    edited: edits > 0 ? { user: user.id, ts } : undefined,
    text,
    channel,
    ts,
    event_ts: ts,
    thread_ts: threadTs,
  };
}

async function tellApp(actor: Actor, message: Message, options?: Redelivery): Promise<void> {
  const { channel, text, edits } = message;
  const place = findChannel(actor.workspace, channel);
  const said = eventOf(actor, message);
  actor.workspace.changes.emit("change");
  if (place && isDirect(place)) {
    const changed = { subtype: "message_changed", hidden: true, channel, message: said };
    const event = { type: "message", channel_type: "im", ...(edits > 0 ? changed : said) };
    await sendEvent(actor, "message.im", event, options);
  } else if (place?.member !== false && text.includes(`<@${APP.userId}>`)) {
    await sendEvent(actor, "app_mention", { type: "app_mention", ...said }, options);
  }
}

export async function say(actor: Actor, typed: string, options: SayOptions = {}): Promise<Said> {
  const { workspace, messages, user } = actor;
  const { thread, channel = thread?.channel ?? workspace.channels[0]?.id ?? "" } = options;
  if (!findChannel(workspace, channel)) throw new Error(`There is no channel ${channel}.`);
  const isPrivate = channel === directChannelId(user.id);
  if (isPrivate && workspace.messagesTabReadOnly) {
    throw new Error("Sending messages to this app has been turned off.");
  }
  const threadTs = thread && (thread.threadTs ?? thread.ts);
  const text = asSent(actor, typed);
  const message = messages.post({ text, blocks: [], channel, threadTs, author: user.id });
  const isAnswer = (each: Message): boolean =>
    each.channel === channel &&
    each.threadTs === threadTs &&
    each.ts > message.ts &&
    (isPrivate ? !each.author : each.onlyFor === user.id);
  await tellApp(actor, message, options);
  return {
    message,
    get answers() {
      return messages.all.filter(isAnswer);
    },
    edit(retyped) {
      messages.edit(message, { text: asSent(actor, retyped), blocks: [] });
      return tellApp(actor, message);
    },
  };
}

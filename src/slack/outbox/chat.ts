import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { MINUTE, SECOND } from "../../text/duration.ts";
import { classify } from "../failure.ts";
import type { Identity } from "../identity.ts";
import type { Looks } from "../looks/looks.ts";
import { type Message, NO_PREVIEWS } from "../message.ts";
import { messageFor } from "../rewrite.ts";

export interface Place {
  channel: string;
  threadTs?: string | undefined;
  broadcast?: boolean | undefined;
}

export interface Posted {
  /** The channel's id, or that of the direct messages with a person. */
  conversation: string;
  ts: string;
  permalink: string;
  /** It was meant for a thread whose first message is gone, and stands in the channel instead. */
  isStray: boolean;
}

export interface Said {
  ts: string;
  text: string;
  mark?: string;
}

/** The few Slack calls that the outbox needs. */
export interface Chat {
  /** Posts with the outbox id as metadata. */
  post(id: string, place: Place, message: Message): Promise<Posted>;
  /** An edit replaces the metadata, so it repeats the id of the post. */
  edit(id: string | undefined, channel: string, ts: string, message: Message): Promise<void>;
  /** A post that was attempted at `since`, if it is there and the bot may look. */
  find(id: string, place: Place, since: number): Promise<Posted | undefined>;
  /** The bot's own messages in a thread, oldest first, with the one that starts it. */
  thread(channel: string, ts: string): Promise<Said[]>;
}

// With a dot in it, Slack would drop the metadata.
const EVENT_TYPE = "asm_bot_post";
const CLOCK_MARGIN = 5 * MINUTE;
/** Our clock may be far from Slack's, so a search reads this many messages whatever their age. */
const LEAST_SEARCHED = 600;

const located = z.object({ ts: z.string(), thread_ts: z.string().optional() });
const posted = z.object({ channel: z.string(), message: located });
const opened = z.object({ channel: z.object({ id: z.string() }) });
const ours = z.object({
  event_type: z.literal(EVENT_TYPE),
  event_payload: z.object({ id: z.string().optional(), mark: z.string().optional() }),
});
const listed = located.extend({
  text: z.string().catch(""),
  bot_id: z.string().nullish(),
  metadata: ours.optional().catch(undefined),
});
const page = z.object({
  messages: z.array(listed),
  response_metadata: z.object({ next_cursor: z.string().optional() }).optional(),
});

type Located = z.output<typeof located>;

export function createChat(
  web: WebClient,
  identity: () => Promise<Identity>,
  command: string,
  looks: Looks,
): Chat {
  function send(
    method: string,
    id: string | undefined,
    message: Message,
    rest: object,
  ): Promise<unknown> {
    const { text, blocks, mark } = messageFor(command, message);
    const metadata = { event_type: EVENT_TYPE, event_payload: { id, mark } };
    return looks("message", blocks, (blocks) =>
      web.apiCall(method, { ...rest, text, blocks, metadata }),
    );
  }

  return {
    async post(id, place, message) {
      // Asked first, so that nothing can fail between the post and knowing where it is.
      const workspace = await identity();
      const { channel, threadTs, broadcast = false } = place;
      const thread = threadTs && { thread_ts: threadTs, reply_broadcast: broadcast };
      const where = { channel, ...NO_PREVIEWS, ...thread };
      const reply = posted.parse(await send("chat.postMessage", id, message, where));
      return describe(workspace, { ...place, channel: reply.channel }, reply.message);
    },
    async edit(id, channel, ts, message) {
      await send("chat.update", id, message, { channel, ts });
    },
    async find(id, { channel: to, threadTs }, since) {
      const unlessBarred = (error: unknown): undefined => rethrowUnlessBarred(error, to);
      const channel = await conversationOf(web, to).catch(unlessBarred);
      if (channel === undefined) return undefined;
      const look = (where: Place): Promise<Located | undefined> =>
        search(web, id, where, since).catch(unlessBarred);
      const match = (threadTs && (await look({ channel, threadTs }))) || (await look({ channel }));
      return match && describe(await identity(), { channel, threadTs }, match);
    },
    async thread(channel, threadTs) {
      const { botId } = await identity();
      // Slack repeats the first message on every page.
      const said = new Map<string, Said>();
      for await (const { ts, text, bot_id, metadata } of read(web, { channel, threadTs })) {
        const mark = metadata?.event_payload.mark;
        if (bot_id === botId) said.set(ts, { ts, text, ...(mark !== undefined && { mark }) });
      }
      return [...said.values()];
    },
  };
}

async function search(
  web: WebClient,
  id: string,
  place: Place,
  since: number,
): Promise<Located | undefined> {
  let searched = 0;
  for await (const each of read(web, place)) {
    if (each.metadata?.event_payload.id === id) return each;
    const isOlder = !place.threadTs && Number(each.ts) * SECOND < since - CLOCK_MARGIN;
    if (++searched >= LEAST_SEARCHED && isOlder) break;
  }
  return undefined;
}

/** A post may name a person, but a read needs the id of the conversation with them. */
async function conversationOf(web: WebClient, channel: string): Promise<string> {
  if (!isPerson(channel)) return channel;
  return opened.parse(await web.conversations.open({ users: channel })).channel.id;
}

/** A thread from its start, or a channel from its newest message. */
async function* read(
  web: WebClient,
  { channel, threadTs: ts }: Place,
): AsyncGenerator<z.output<typeof listed>> {
  const first = { channel, limit: 200, include_all_metadata: true };
  let cursor: string | undefined;
  do {
    const query = { ...first, ...(cursor && { cursor }) };
    const reply = ts
      ? web.conversations.replies({ ...query, ts })
      : web.conversations.history(query);
    const { messages, response_metadata } = page.parse(await reply);
    yield* messages;
    cursor = response_metadata?.next_cursor;
  } while (cursor);
}

/** Where the bot cannot look, a repeat is better than a loss. */
function rethrowUnlessBarred(error: unknown, channel: string): undefined {
  const kind = classify(error)?.kind;
  const isDirect = kind === "channel" && isPerson(channel);
  if (kind === "scope" || kind === "refused" || kind === "deleted" || isDirect) return undefined;
  throw error;
}

export function isPerson(channel: string): boolean {
  return /^[UW]/.test(channel);
}

function describe({ workspaceUrl }: Identity, place: Place, { ts, thread_ts }: Located): Posted {
  const url = `${workspaceUrl}archives/${place.channel}/p${ts.replace(".", "")}`;
  return {
    conversation: place.channel,
    ts,
    permalink: thread_ts ? `${url}?thread_ts=${thread_ts}&cid=${place.channel}` : url,
    isStray: place.threadTs !== undefined && thread_ts === undefined,
  };
}

import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { MINUTE } from "../../text/duration.ts";
import { classify } from "../failure.ts";
import type { Identity } from "../identity.ts";
import type { Message } from "../message.ts";

export interface Place {
  channel: string;
  threadTs?: string | undefined;
  broadcast?: boolean | undefined;
}

/** The few Slack calls that the outbox needs. */
export interface Chat {
  /** Posts with the outbox id as metadata, and gives the message's ts. */
  post(id: string, place: Place, message: Message): Promise<string>;
  edit(channel: string, ts: string, message: Message): Promise<void>;
  /** The ts of a post that was attempted at `since`, if it is there and the bot may look. */
  find(id: string, place: Place, since: number): Promise<string | undefined>;
  permalink(place: Place, ts: string): Promise<string>;
}

// With a dot in it, Slack would drop the metadata.
const EVENT_TYPE = "asm_bot_post";
const CLOCK_MARGIN = 5 * MINUTE;

const posted = z.object({ ts: z.string() });
const page = z.object({
  messages: z.array(posted.extend({ metadata: z.unknown().optional() })),
  response_metadata: z.object({ next_cursor: z.string().optional() }).optional(),
});
const ours = z.object({
  event_type: z.literal(EVENT_TYPE),
  event_payload: z.object({ id: z.string() }),
});

export function createChat(web: WebClient, identity: () => Promise<Identity>): Chat {
  const search = async (id: string, place: Place, since: number): Promise<string | undefined> => {
    const { channel, threadTs: ts } = place;
    const oldest = String(Math.floor((since - CLOCK_MARGIN) / 1000));
    let cursor: string | undefined;
    do {
      const query = {
        channel,
        oldest,
        limit: 200,
        include_all_metadata: true,
        ...(cursor && { cursor }),
      };
      const reply = ts
        ? web.conversations.replies({ ...query, ts })
        : web.conversations.history(query);
      const { messages, response_metadata } = page.parse(await reply);
      const match = messages.find(
        ({ metadata }) => ours.safeParse(metadata).data?.event_payload.id === id,
      );
      if (match) return match.ts;
      cursor = response_metadata?.next_cursor;
    } while (cursor);
    return undefined;
  };

  return {
    async post(id, { channel, threadTs, broadcast = false }, message) {
      const metadata = { event_type: EVENT_TYPE, event_payload: { id } };
      const thread = threadTs && { thread_ts: threadTs, reply_broadcast: broadcast };
      const quiet = { unfurl_links: false, unfurl_media: false };
      const body = { channel, ...message, metadata, ...quiet, ...thread };
      return posted.parse(await web.apiCall("chat.postMessage", body)).ts;
    },
    async edit(channel, ts, message) {
      await web.chat.update({ channel, ts, ...message });
    },
    async find(id, place, since) {
      try {
        return await search(id, place, since);
      } catch (error) {
        // Where the bot may not look, a repeat is better than a loss.
        const kind = classify(error)?.kind;
        const isDirect = /^[UW]/.test(place.channel) && kind === "channel";
        if (kind === "scope" || kind === "refused" || isDirect) return undefined;
        throw error;
      }
    },
    async permalink({ channel, threadTs }, ts) {
      const url = `${(await identity()).workspaceUrl}archives/${channel}/p${ts.replace(".", "")}`;
      return threadTs ? `${url}?thread_ts=${threadTs}&cid=${channel}` : url;
    },
  };
}

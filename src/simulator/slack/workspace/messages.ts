import { type Field, fieldsOf } from "../block-kit/fields.ts";
import { mentionsOf } from "../block-kit/mentions.ts";
import type { Content } from "../block-kit/surfaces.ts";
import { APP, namesOf, TEAM } from "./directory.ts";
import type { Workspace } from "./workspace.ts";

export interface Metadata {
  event_type: string;
  event_payload: Record<string, unknown>;
}

interface Draft extends Content {
  channel: string;
  threadTs?: string | undefined;
  broadcast?: boolean | undefined;
  metadata?: Metadata | undefined;
  /** The only person who sees it, when it is ephemeral. */
  onlyFor?: string | undefined;
  fileId?: string;
  /** Who wrote it, unless the app did. */
  author?: string;
}

/** A live record: an edit changes it in place. */
export interface Message extends Draft {
  ts: string;
  broadcast: boolean;
  permalink: string;
  /** Whom it mentioned when it was posted: user and group ids, `here`, `channel`, `everyone`. */
  mentions: string[];
  /** How many times it has been edited. */
  edits: number;
  fields: Field[];
}

export interface Messages {
  /** Oldest first, ephemeral ones included. */
  readonly all: Message[];
  post(draft: Draft, linkNames?: boolean): Message;
  edit(message: Message, content: Content): void;
  remove(message: Message): void;
  /** Finds a message that the whole channel can see. */
  find(channel: string, ts: string): Message | undefined;
  topLevel(channel: string): Message[];
  replies(parent: Message): Message[];
}

export function createMessages(workspace: Workspace): Messages {
  const all: Message[] = [];
  let lastMicroseconds = 0;

  function nextTs(): string {
    lastMicroseconds = Math.max(lastMicroseconds + 1, Math.floor(workspace.now()) * 1000);
    const digits = String(lastMicroseconds).padStart(16, "0");
    return `${digits.slice(0, -6)}.${digits.slice(-6)}`;
  }

  function shared(channel: string): Message[] {
    return all.filter((message) => message.channel === channel && !message.onlyFor);
  }

  return {
    all,
    post(draft, linkNames) {
      const ts = nextTs();
      const query = draft.threadTs ? `?thread_ts=${draft.threadTs}&cid=${draft.channel}` : "";
      const message = {
        ...draft,
        ts,
        broadcast: Boolean(draft.threadTs && draft.broadcast),
        permalink: `${workspace.url}archives/${draft.channel}/p${ts.replace(".", "")}${query}`,
        mentions: mentionsOf(draft, namesOf(workspace), linkNames),
        edits: 0,
        fields: fieldsOf(draft.blocks),
      };
      all.push(message);
      return message;
    },
    edit(message, { text, blocks }) {
      Object.assign(message, { text, blocks, fields: fieldsOf(blocks), edits: message.edits + 1 });
    },
    remove({ ts }) {
      const index = all.findIndex((message) => message.ts === ts);
      if (index >= 0) all.splice(index, 1);
    },
    find: (channel, ts) => shared(channel).find((message) => message.ts === ts),
    topLevel: (channel) => shownInChannel(shared(channel)),
    replies: (parent) => shared(parent.channel).filter(({ threadTs }) => threadTs === parent.ts),
  };
}

/** A broadcast reply has its buttons in the thread only. The channel shows a copy without them. */
export function shownInChannel(messages: Message[]): Message[] {
  return messages.flatMap((message) => {
    if (!message.broadcast) return message.threadTs ? [] : [message];
    const blocks = message.blocks
      .filter(({ type }) => type !== "actions")
      .map((block) => (block.type === "section" ? { ...block, accessory: undefined } : block));
    return [{ ...message, blocks }];
  });
}

export function messageOnWire(message: Message, withMetadata: boolean): Record<string, unknown> {
  return {
    type: "message",
    subtype: message.broadcast ? "thread_broadcast" : undefined,
    user: message.author ?? APP.userId,
    ...(!message.author && { bot_id: APP.botId, app_id: APP.id }),
    team: TEAM.id,
    ts: message.ts,
    thread_ts: message.threadTs,
    text: message.text,
    blocks: message.blocks.length > 0 ? message.blocks : undefined,
    metadata: withMetadata ? message.metadata : undefined,
  };
}

import type { Message } from "../slack/index.ts";
import { directChannelId } from "../slack/workspace/directory.ts";
import type { BlockIntent } from "./intents.ts";
import type { PlaygroundOptions } from "./options.ts";

export const HOME = "home";

/** What one browser tab is looking at, and as whom. */
export interface Visit {
  readonly options: PlaygroundOptions;
  userId: string;
  /** A channel id, or HOME. */
  place: string;
  threadTs: string | undefined;
  /** An action that waits for a yes in its confirm dialog. */
  pending: BlockIntent | undefined;
  notice: string | undefined;
  /** The guide lies over a screen that has no room for it at the side. */
  isPanelOpen: boolean;
  /** The ts of the last message seen in each channel. */
  seen: Map<string, string>;
  stepsTaken: Set<number>;
}

export function channelIds({ channels }: PlaygroundOptions): string[] {
  return channels.map((channel) => (typeof channel === "string" ? channel : channel.id));
}

export function startVisit(options: PlaygroundOptions): Visit {
  return {
    options,
    userId: options.personas[0]?.userId ?? "",
    place: channelIds(options)[0] ?? HOME,
    threadTs: undefined,
    pending: undefined,
    notice: undefined,
    isPanelOpen: false,
    seen: new Map(),
    stepsTaken: new Set(),
  };
}

/** Everything this persona may see, oldest first. */
export function visibleMessages({ options, userId }: Visit): Message[] {
  const places = [...channelIds(options), directChannelId(userId)];
  return [...options.slack.allMessages(), ...options.slack.ephemeralMessages(userId)]
    .filter(({ channel }) => places.includes(channel))
    .sort((one, other) => one.ts.localeCompare(other.ts));
}

import type { Call } from "./api/gateway.ts";
import type { Names } from "./block-kit/spans.ts";
import type { Surface } from "./person/actions.ts";
import { textOf } from "./text-of.ts";
import { directChannelId, namesOf } from "./workspace/directory.ts";
import type { Message } from "./workspace/messages.ts";
import type { State, UploadedFile } from "./workspace/state.ts";
import { type Truthy, waitFor } from "./workspace/wait-for.ts";
import type { Violation } from "./workspace/workspace.ts";

/** Ways to see what the app has done. Lists of messages are oldest first. */
export interface Observation {
  /** Every request from the app, with any injected fault or rate limit that it met. */
  readonly calls: Call[];
  /** Empty as long as the app behaves. */
  readonly violations: Violation[];
  readonly files: UploadedFile[];
  /** What the channel shows: top-level messages and broadcast replies without their buttons. */
  messages(channel: string): Message[];
  /** The replies to a message, without the message itself. */
  thread(parent: Message): Message[];
  /** Every message and reply in every conversation, but no ephemeral one. */
  allMessages(): Message[];
  directMessages(userId: string): Message[];
  ephemeralMessages(userId: string): Message[];
  names(): Names;
  /** What a person sees, as plain text; nothing when there is nothing to look at. */
  textOf(surface: Surface | undefined): string;
  /** Resolves to the predicate's first truthy result. */
  waitFor<T>(predicate: () => T, timeoutMs?: number): Promise<Truthy<T>>;
  /** Returns a function that ends the subscription. */
  onChange(listener: () => void): () => void;
}

export function observe({ workspace, messages, files }: State, calls: Call[]): Observation {
  return {
    calls,
    files,
    violations: workspace.violations,
    messages: messages.topLevel,
    thread: messages.replies,
    allMessages: () => messages.all.filter(({ onlyFor }) => !onlyFor),
    directMessages: (userId) => messages.topLevel(directChannelId(userId)),
    ephemeralMessages: (userId) => messages.all.filter(({ onlyFor }) => onlyFor === userId),
    names: () => namesOf(workspace),
    textOf: (surface) => (surface ? textOf(surface, namesOf(workspace)) : ""),
    waitFor: (predicate, timeoutMs) => waitFor(workspace, predicate, timeoutMs),
    onChange(listener) {
      workspace.changes.on("change", listener);
      return () => workspace.changes.off("change", listener);
    },
  };
}

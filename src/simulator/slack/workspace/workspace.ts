import { EventEmitter } from "node:events";
import { Malformed, Refusal } from "../refusal.ts";
import { APP, BOT_NAME, type Directory } from "./directory.ts";

export const DEFAULT_SCOPES = [
  "commands",
  "chat:write",
  "users:read",
  "usergroups:read",
  "files:write",
  "files:read",
  "channels:history",
  "groups:history",
  "channels:read",
  "groups:read",
  "im:write",
  "im:history",
  "app_mentions:read",
];

export const DEFAULT_EVENTS = ["app_home_opened", "app_mention", "message.im"];

export interface SlackOptions extends Partial<Directory> {
  /** Drives ts, rate limits and expiry. Signatures and the 3 s deadline follow the real clock. */
  now?: () => number;
  scopes?: string[];
  /** The manifest's `bot_events`. */
  events?: string[];
  /** The manifest's `messages_tab_read_only_enabled`: nobody can write to the app. */
  messagesTabReadOnly?: boolean;
  /** The types of block that this workspace does not know, such as `NEWER_BLOCKS`. */
  refusedBlocks?: string[];
  rateLimits?: boolean;
  /** Leaves prefilled values that nobody touched out of a view's state, as Slack sometimes does. */
  omitPrefilled?: boolean;
  /** What the app's slash command is called; `/asm` when left out. */
  command?: string | undefined;
  /** The app is installed for a whole organization, of which this workspace is the second. */
  orgWide?: boolean;
}

/** Something the app did wrong: a malformed call or payload, or no acknowledgement in time. */
export interface Violation {
  kind: "malformed" | "unacknowledged";
  /** The Web API method, `response_url`, or the type of the payload being acknowledged. */
  source: string;
  code: string;
  problems: string[];
}

/** What every part of the stand-in shares. */
export interface Workspace extends Directory {
  url: string;
  now: () => number;
  scopes: string[];
  events: string[];
  messagesTabReadOnly: boolean;
  refusedBlocks: string[];
  omitPrefilled: boolean;
  command: string;
  orgWide: boolean;
  violations: Violation[];
  changes: EventEmitter<{ change: [] }>;
  newId(prefix: string): string;
}

export function createWorkspace(url: string, options: SlackOptions): Workspace {
  let serial = 0;
  const bot = { id: APP.userId, name: BOT_NAME, bot: true };
  return {
    url,
    now: options.now ?? Date.now,
    users: structuredClone([...(options.users ?? []), bot]),
    groups: structuredClone(options.groups ?? []),
    channels: structuredClone(options.channels ?? [{ id: "C0GENERAL", name: "general" }]),
    scopes: options.scopes ?? DEFAULT_SCOPES,
    events: options.events ?? DEFAULT_EVENTS,
    messagesTabReadOnly: options.messagesTabReadOnly ?? false,
    refusedBlocks: options.refusedBlocks ?? [],
    omitPrefilled: options.omitPrefilled ?? false,
    command: options.command ?? "/asm",
    orgWide: options.orgWide ?? false,
    violations: [],
    changes: new EventEmitter<{ change: [] }>().setMaxListeners(0),
    newId: (prefix) => `${prefix}${String(++serial).padStart(10, "0")}`,
  };
}

export function requireScope({ scopes }: Workspace, needed: string): void {
  if (scopes.includes(needed)) return;
  throw new Refusal("missing_scope", { needed, provided: scopes.join(",") });
}

export function recordIfMalformed(workspace: Workspace, source: string, error: unknown): void {
  if (!(error instanceof Malformed)) return;
  const { code, problems } = error;
  workspace.violations.push({ kind: "malformed", source, code, problems });
}

import type { Block } from "./block.ts";

export type RefusalCode =
  | "usage"
  | "forbidden"
  | "not-found"
  | "ambiguous"
  | "invalid"
  | "protected"
  | "busy"
  | "policy"
  | "too-late"
  | "unsupported"
  | "limit"
  /** A record on the appliance is damaged, and somebody must mend it. */
  | "unreadable"
  /** Something could not be read just now. Unlike the others, it may pass by itself. */
  | "unavailable";

/** A name, an appliance or both, to put in place of what was typed. */
export interface Meant {
  name?: string;
  on?: string;
}

export interface RefusalExtras {
  /** What may have been meant. The person's own command is offered again with each. */
  meant?: readonly Meant[];
  /** Further lines, shown as a list under the message. */
  details?: readonly string[];
  /** Shown in place of the message, where the answer needs a mention, a link or a button. */
  answer?: { text: string; blocks: Block[] };
}

/** An expected "no". Its message is plain text that names the cause and is safe to show. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  readonly extras: RefusalExtras;

  constructor(code: RefusalCode, message: string, extras: RefusalExtras = {}) {
    super(message);
    this.name = "Refusal";
    this.code = code;
    this.extras = extras;
  }
}

/** For a `catch`, where a refusal means only that there is nothing to show or do this time. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof Refusal) return undefined;
  throw error;
}

/** The bot cannot start as it is set up. The message says what to do. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

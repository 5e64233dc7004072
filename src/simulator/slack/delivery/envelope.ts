export interface Envelope {
  type: "slash_commands" | "interactive" | "events_api";
  payload: Record<string, unknown>;
  /** Set when an event is sent again. */
  retry_attempt?: number;
  retry_reason?: string;
}

/** Resolves to what the acknowledgement carried, and rejects once the signal aborts. */
export type Transport = (envelope: Envelope, signal: AbortSignal) => Promise<unknown>;

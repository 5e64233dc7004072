import type { RequestListener } from "node:http";
import type { Receiver } from "@slack/bolt";

/** How Slack's requests reach the bot. */
export interface Transport {
  receiver: Receiver;
  /** In HTTP mode, what serves `POST /slack/events`. */
  serve?: RequestListener;
  isConnected(): boolean;
  /** What keeps requests from arriving, or soon will, as far as its cause is known. */
  problems(): string[];
  /** Resolves once requests can arrive. */
  start(): Promise<void>;
  stop(): Promise<void>;
}

import type { Queries, Store } from "../../store/store.ts";
import type { Directory } from "../directory.ts";
import type { Message } from "../message.ts";
import type { Chat } from "./chat.ts";

/** Where messages belong. `card` is null for a message in no thread; `at` is where it is now. */
export interface Routes {
  /** The channel that the config names for it today. */
  home(card: string | null, at: string): Promise<string>;
  /** The place to try after `at`, if any is left. */
  next(card: string | null, at: string): Promise<string | undefined>;
}

/** What it takes to get an entry of the outbox to Slack. */
export interface Courier {
  store: Store;
  chat: Chat;
  directory: Directory;
  routes: Routes;
  /** Draws a card from the state as it is now. Undefined when its subject no longer exists. */
  draw(key: string): Promise<Message | undefined>;
  now: () => number;
  /** Called in the transaction that records the post of a card. */
  onPosted?: ((tx: Queries, card: string) => Promise<void>) | undefined;
  /** Called in the transaction that queues a deleted card to be posted anew. */
  onDeleted(tx: Queries, card: string): Promise<void>;
}

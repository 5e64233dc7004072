import type { Rate } from "../../slack/outbox/pacer.ts";
import type { Held } from "../../store/page-record.ts";
import { digest } from "../../text/ids.ts";
import type { Outcome } from "./http.ts";
import type { Page } from "./page.ts";

/** What a pager is to be sent, in order, and what it will then hold. */
export interface Telling {
  events: object[];
  held: Omit<Held, "account">;
}

/** One place that pages go to. Its events wait in the outbox, so they hold no secret. */
export interface Pager {
  /** Of its lane in the outbox, and in logs and metrics. Peers share the first word. */
  name: string;
  /** A digest of whose pages they are. With another, it knows nothing of what came before. */
  account: string;
  rate?: Rate;
  /** The least time between a failure and the next try. */
  retryAfter?: number;
  /** For a pager whose refusal may not last. Any other's is final. */
  refusalsRetriedFor?: number;
  /** Undefined if it has nothing to learn. */
  tell(page: Page, held: Held | undefined): Telling | undefined;
  /** `id` is the same at each try. */
  send(event: unknown, id: string): Promise<Outcome>;
  /** For a pager that forgets what it is not told again. */
  renew?(pages: Page[]): Promise<Outcome>;
  /** Shows that it can be reached, and wakes nobody. */
  probe(): Promise<Outcome>;
}

/** For a pager that hears of each change. A clock that is set back moves the time, which is none. */
export function holding({ openedAt: _, ...page }: Page): Telling["held"] {
  const { round, severity, status } = page;
  return { round, severity, status, gist: digest(page) };
}

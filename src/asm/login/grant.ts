import type { Method, Reply } from "../transport/exchange.ts";
import type { Part } from "../wire/part.ts";

export const USER_AGENT = "asm-bot";

export interface Account {
  username: string;
  password: string;
  domain: string;
}

/** What a login yields: the means to authorise calls. */
export interface Grant {
  role: string | undefined;
  clockSkewSeconds: number | undefined;
  secrets: string[];
  /** When, by the monotonic clock, to get another without waiting for a 401. */
  renewAt: number;
  headers(method: Method, path: string): Record<string, string>;
  logout?(): Promise<unknown>;
}

/** Gets a grant, by renewing the last one where the scheme can. */
export type Login = () => Promise<Grant>;

/** An unauthorised POST, which throws unless the answer is 2xx. */
export type Post = (path: string, body: Part, headers?: Record<string, string>) => Promise<Reply>;

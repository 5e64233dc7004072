import {
  WebAPIHTTPError,
  WebAPIPlatformError,
  WebAPIRateLimitedError,
  WebAPIRequestError,
} from "@slack/web-api";
import { SetupError } from "../refusal.ts";
import { MINUTE, SECOND } from "../text/duration.ts";

export type FailureKind =
  | "rate-limited"
  /** Slack may or may not have done it. */
  | "unclear"
  | "token"
  | "scope"
  | "channel"
  | "deleted"
  | "frozen"
  /** Slack finds fault with the blocks. */
  | "content"
  | "refused";

export interface Failure {
  kind: FailureKind;
  /** Slack's error code, or a word for what happened. */
  code: string;
  retryAfter?: number;
}

const CODES: Readonly<Record<Exclude<FailureKind, "refused">, string[]>> = {
  "rate-limited": ["ratelimited", "rate_limited", "message_limit_exceeded"],
  unclear: ["fatal_error", "internal_error", "service_unavailable", "request_timeout"],
  token: ["invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive"],
  scope: ["missing_scope"],
  channel: ["not_in_channel", "channel_not_found", "is_archived", "restricted_action"],
  deleted: ["message_not_found", "thread_not_found"],
  frozen: ["cant_update_message", "edit_window_closed"],
  content: ["invalid_blocks", "invalid_blocks_format", "msg_too_long", "msg_blocks_too_long"],
};

/** What a failed Slack call means. Undefined for an error that did not come from one. */
export function classify(error: unknown): Failure | undefined {
  if (error instanceof WebAPIRateLimitedError) {
    return { kind: "rate-limited", code: "ratelimited", retryAfter: error.retryAfter * SECOND };
  }
  if (error instanceof WebAPIHTTPError)
    return { kind: "unclear", code: `http_${error.statusCode}` };
  if (error instanceof WebAPIRequestError) return { kind: "unclear", code: "no_reply" };
  if (error instanceof SetupError) return classify(error.cause);
  if (!(error instanceof WebAPIPlatformError)) return undefined;

  const code = error.data.error;
  // The client puts a body that is not JSON, such as a proxy's error page, where the code belongs.
  if (!/^\w{1,64}$/.test(code)) return { kind: "unclear", code: "bad_reply" };
  const kind = KINDS.find((each) => CODES[each].includes(code)) ?? "refused";
  const seconds = error.data.response_metadata?.retryAfter;
  return { kind, code, ...(seconds && { retryAfter: Math.min(seconds * SECOND, 10 * MINUTE) }) };
}

const KINDS = [
  "rate-limited",
  "unclear",
  "token",
  "scope",
  "channel",
  "deleted",
  "frozen",
  "content",
] as const;

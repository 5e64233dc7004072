import {
  WebAPIHTTPError,
  WebAPIPlatformError,
  WebAPIRateLimitedError,
  WebAPIRequestError,
} from "@slack/web-api";
import { MINUTE, SECOND } from "../text/duration.ts";
import { SetupError } from "../text/refusal.ts";

export type FailureKind = (typeof CODES)[number][0] | "refused";

export interface Failure {
  kind: FailureKind;
  /** Slack's error code, or a word for what happened. */
  code: string;
  retryAfter?: number;
}

/** Slack's codes by their remedy. Any other is "refused", and is taken to be permanent. */
const CODES = [
  ["rate-limited", ["ratelimited", "rate_limited", "message_limit_exceeded"]],
  [
    "later",
    ["team_added_to_org", "org_login_required", "external_channel_migrating", "update_failed"],
  ],
  // Slack may or may not have done it.
  ["unclear", ["fatal_error", "internal_error", "service_unavailable", "request_timeout"]],
  ["token", ["invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive"]],
  ["scope", ["missing_scope"]],
  // An admin has shut the app out, perhaps of one channel only.
  ["barred", ["ekm_access_denied", "access_denied", "accesslimited", "team_access_not_granted"]],
  ["channel", ["not_in_channel", "channel_not_found", "is_archived", "is_inactive"]],
  [
    "read-only",
    [
      "no_permission",
      "restricted_action",
      "restricted_action_read_only_channel",
      "restricted_action_thread_only_channel",
    ],
  ],
  [
    "locked",
    [
      "restricted_action_thread_locked",
      "restricted_action_non_threadable_channel",
      "cannot_reply_to_message",
    ],
  ],
  ["deleted", ["message_not_found", "thread_not_found"]],
  ["frozen", ["cant_update_message", "edit_window_closed"]],
  [
    "content",
    [
      "invalid_blocks",
      "invalid_blocks_format",
      "msg_too_long",
      "msg_blocks_too_long",
      "no_text",
      "metadata_too_large",
      "block_mismatch",
      "no_dual_broadcast_content_update",
    ],
  ],
] as const;

function kindOf(code: string): FailureKind {
  return CODES.find(([, codes]) => codes.some((each) => each === code))?.[0] ?? "refused";
}

/** A response URL said no. Its code comes alone, or in JSON as the Web API's does. */
export class ResponseRefused extends Error {
  readonly code: string;

  constructor(status: number, body: string) {
    super(`Slack answered ${status} ${body.slice(0, 80)}`);
    this.code = /(?:^|"error":\s*")(\w+)(?:"|$)/.exec(body.trim())?.[1] ?? `http_${status}`;
  }
}

/** What a failed Slack call means. Undefined for an error that did not come from one. */
export function classify(error: unknown): Failure | undefined {
  if (error instanceof WebAPIRateLimitedError) {
    return { kind: "rate-limited", code: "ratelimited", retryAfter: error.retryAfter * SECOND };
  }
  if (error instanceof WebAPIHTTPError)
    return { kind: "unclear", code: `http_${error.statusCode}` };
  if (error instanceof WebAPIRequestError) return { kind: "unclear", code: "no_reply" };
  if (error instanceof SetupError) return classify(error.cause);
  if (error instanceof ResponseRefused) return { kind: kindOf(error.code), code: error.code };
  if (!(error instanceof WebAPIPlatformError)) return undefined;

  const code = error.data.error;
  // The client puts a body that is not JSON, such as a proxy's error page, where the code belongs.
  if (!/^\w{1,64}$/.test(code)) return { kind: "unclear", code: "bad_reply" };
  const kind = kindOf(code);
  const seconds = error.data.response_metadata?.retryAfter;
  return { kind, code, ...(seconds && { retryAfter: Math.min(seconds * SECOND, 10 * MINUTE) }) };
}

/** Whether the same call may well work later. */
export function isPassing(error: unknown): boolean {
  const kind = classify(error)?.kind;
  return kind === undefined || ["rate-limited", "later", "unclear", "token"].includes(kind);
}

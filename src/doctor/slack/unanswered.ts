import type { Failure } from "../../slack/failure.ts";
import { type Finding, failed } from "../finding.ts";

/** For a failure that says nothing about the thing that was asked for. */
export function unanswered(subject: string, { kind, code }: Failure): Finding {
  const text = `Slack gave no answer about ${subject} (${code}).`;
  if (kind === "rate-limited") return failed(text, "Wait a minute, and run this again.");
  if (kind === "unclear") return failed(text, "Check the network, HTTPS_PROXY and SLACK_API_URL.");
  return failed(text, "Ask a workspace admin whether the app is restricted.");
}

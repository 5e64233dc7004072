import type { Failure } from "../slack/failure.ts";

/** A warning is a set-up that works, at a cost. Only a failure changes the exit status. */
export type Verdict = "ok" | "warning" | "failed" | "unchecked";

export interface Finding {
  verdict: Verdict;
  text: string;
  /** What to do, or more to know. */
  notes: string[];
}

export interface Section {
  title: string;
  findings: Finding[];
}

const finding =
  (verdict: Verdict) =>
  (text: string, ...notes: string[]): Finding => ({ verdict, text, notes });

export const ok = finding("ok");
export const warning = finding("warning");
export const failed = finding("failed");
export const unchecked = finding("unchecked");

/** For a failure that says nothing about the thing that was asked for. */
export function unanswered(subject: string, { kind, code }: Failure): Finding {
  const text = `Slack gave no answer about ${subject} (${code}).`;
  if (kind === "rate-limited") return failed(text, "Wait a minute, and run this again.");
  if (kind === "unclear") return failed(text, "Check the network, HTTPS_PROXY and SLACK_API_URL.");
  return failed(text, "Ask a workspace admin whether the app is restricted.");
}

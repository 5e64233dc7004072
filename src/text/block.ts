import type { KnownBlock } from "@slack/types";

export const NEWER_TYPES = ["table", "plan", "data_visualization"] as const;

export type NewerType = (typeof NEWER_TYPES)[number];

/** One thing drawn twice. Which drawing Slack gets is decided as the message leaves. */
export interface Either {
  type: "either";
  /** As Slack takes it, but with mrkdwn for its rich text, so that a rewrite reaches it. */
  newer: { type: NewerType; [part: string]: unknown };
  plain: Block[];
}

export type Block = KnownBlock | Either;

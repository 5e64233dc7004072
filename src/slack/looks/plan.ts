import type { TaskCardBlock } from "@slack/types";
import { clip } from "../../text/words.ts";
import { type Block, lines, mrkdwn } from "../blocks.ts";
import { join, md, oneLine, sourceOf, type Text } from "../mrkdwn.ts";

export interface Task {
  title: string;
  status: TaskCardBlock["status"];
  /** Slack shows the status only as an icon, so this says it in a word too. */
  details?: Text | undefined;
  /** In plain blocks, for a state that Slack has no status for. */
  icon?: string | undefined;
}

const ICONS: Record<Task["status"], string> = {
  pending: "🕒",
  in_progress: "⏳",
  complete: "✅",
  error: "❌",
};

const LONGEST_TITLE = 150;

const titleOf = (text: string): string => clip(oneLine(text).trim(), LONGEST_TITLE) || "–";

/** A checklist under a title, or else a quoted line for each task. */
export function plan(title: string, tasks: readonly Task[]): Block[] {
  if (tasks.length === 0) return [];
  const cards = tasks.map(({ title, status, details }, index) => ({
    type: "task_card",
    task_id: `task-${index}`,
    title: titleOf(title),
    status,
    ...(details && sourceOf(details) !== "" && { details: mrkdwn(details, 3000) }),
  }));
  const plain = tasks.map(({ title, status, details, icon = ICONS[status] }) =>
    join([md`>${icon} ${title}`, details]),
  );
  const newer = { type: "plan", title: titleOf(title), tasks: cards } as const;
  return [{ type: "either", newer, plain: lines([title, ...plain]) }];
}

import type { Entry } from "../../store/outbox-queue.ts";

/** Slack limits posts by channel and the rest for the whole app. Each queue has one call in flight. */
export function queueOf(entry: Entry): string {
  if (entry.kind === "call") return "look-ups";
  return entry.kind === "edit" ? "edits" : `posts:${entry.channel}`;
}

/**
 * The entries that may go now, most urgent first. A lane offers only its next entry, which
 * inherits the urgency of those behind it, so an approval pulls its thread's log lines along.
 */
export function readyEntries(waiting: readonly Entry[]): Entry[] {
  const unposted = new Set(waiting.filter(({ kind }) => kind === "card").map(({ card }) => card));
  const lanes = new Map<string, Entry>();
  for (const entry of waiting) {
    if (entry.kind === "edit" && unposted.has(entry.card)) continue;
    const ahead = lanes.get(entry.lane);
    // A thread's own card goes first even if it came last, as when it is posted anew.
    const isRoot = entry.kind === "card" && entry.card === entry.lane;
    const next = ahead && !isRoot ? ahead : entry;
    lanes.set(entry.lane, { ...next, priority: Math.max(entry.priority, ahead?.priority ?? 0) });
  }
  return [...lanes.values()].sort((a, b) => b.priority - a.priority);
}

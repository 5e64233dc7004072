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

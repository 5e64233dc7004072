import { count } from "../text/words.ts";
import type { Finding, Section, Verdict } from "./finding.ts";

const LABELS: Readonly<Record<Verdict, string>> = {
  ok: "ok",
  warning: "warning",
  failed: "FAILED",
  unchecked: "unchecked",
};
const MARGIN = 13;

export function drawSection({ title, findings }: Section): string {
  return `${[title, ...findings.flatMap(drawFinding)].join("\n")}\n\n`;
}

function drawFinding({ verdict, text, notes }: Finding): string[] {
  return [text, ...notes].map((line, index) => {
    const label = index === 0 ? `  ${LABELS[verdict]}` : "";
    // Names come from outside, and must not drive the terminal.
    return label.padEnd(MARGIN) + line.replace(/\p{Cc}/gu, " ");
  });
}

export function drawSummary(findings: Finding[]): string {
  const total = (verdict: Verdict): number =>
    findings.filter((each) => each.verdict === verdict).length;
  const totals = [
    `${total("ok")} ok`,
    count(total("warning"), "warning"),
    `${total("failed")} failed`,
    `${total("unchecked")} unchecked`,
  ];
  const next =
    total("failed") > 0
      ? "Mend what failed, then run asm-bot doctor again."
      : "Start the bot with: asm-bot start";
  return `${totals.join(", ")}. ${next}\n`;
}

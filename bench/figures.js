/** By nearest rank. */
export function percentile(samples, share) {
  if (samples.length === 0) throw new Error("There are no samples.");
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

const amount = (value, unit) => `${Number(value.toPrecision(3))} ${unit}`.trim();
const verdict = (isMet) => (isMet ? "pass" : "MISS");

const HEADINGS = ["Measure", "asm-bot", "Baseline", "Ratio", "Target", "Result"];

/** A row whose target is a multiple of its baseline. */
export function ratioRow(name, { ours, baseline, unit = "ms", most }) {
  const ratio = ours / baseline;
  const figures = [amount(ours, unit), amount(baseline, unit), `${ratio.toFixed(2)}x`];
  return [name, ...figures, `at most ${most}x`, verdict(ratio <= most)];
}

/** A row whose target is a time. */
export function timeRow(name, { ours, baseline, under }) {
  const beside = baseline ? [amount(baseline, "ms"), `${(ours / baseline).toFixed(2)}x`] : ["", ""];
  return [name, amount(ours, "ms"), ...beside, `under ${under} ms`, verdict(ours < under)];
}

export function countRow(name, { ours, most, why }) {
  return [name, String(ours), "", "", why ?? `at most ${most}`, verdict(ours <= most)];
}

export function markdownTable(rows) {
  const widths = HEADINGS.map((_, column) =>
    Math.max(...[HEADINGS, ...rows].map((row) => row[column].length)),
  );
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [HEADINGS, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

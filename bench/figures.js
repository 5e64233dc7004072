/** By nearest rank. */
export function percentile(samples, share) {
  if (samples.length === 0) throw new Error("There are no samples.");
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

const amount = (value, unit) => `${Number(value.toPrecision(3))} ${unit}`;

// A row's `score` is the number that its target is about.

/** A row whose target, if it has one, is a multiple of its baseline. */
export function ratioRow(name, { ours, baseline, unit = "ms", most }) {
  const score = ours / baseline;
  const figures = [amount(ours, unit), amount(baseline, unit), `${score.toFixed(2)}x`];
  if (most === undefined) return { name, figures, score, target: "none" };
  return { name, figures, score, target: `at most ${most}x`, isMet: score <= most };
}

/** A row whose target is a time. */
export function timeRow(name, { ours, baseline, under }) {
  const figures = [amount(ours, "ms"), baseline ? amount(baseline, "ms") : "", ""];
  return { name, figures, score: ours, target: `under ${under} ms`, isMet: ours < under };
}

export function countRow(name, { ours, most, why = `at most ${most}` }) {
  return { name, figures: [String(ours), "", ""], score: ours, target: why, isMet: ours <= most };
}

/** Each row as the middle run has it, with the range of all runs. */
export function middleRows(runs) {
  const scored = ({ figures: [ours, , ratio] }) => ratio || ours;
  return runs[0].map((_, index) => {
    const rows = runs.map((run) => run[index]).sort((a, b) => a.score - b.score);
    const range = [...new Set([rows[0], rows.at(-1)].map(scored))].join(" to ");
    return { ...rows[Math.floor(rows.length / 2)], range };
  });
}

export function markdownTable(rows, runs) {
  const ifMany = (cell) => (runs > 1 ? [cell] : []);
  const verdicts = new Map().set(true, "yes").set(false, "**no**");
  const [head, ...body] = [
    ["Measure", "asm-bot", "Baseline", "Ratio", ...ifMany(`${runs} runs`), "Target", "Met"],
    ...rows.map(({ name, figures, range, target, isMet }) => {
      return [name, ...figures, ...ifMany(range), target, verdicts.get(isMet) ?? ""];
    }),
  ];
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((row) => row[at].length)));
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

import type { Tree } from "../page/tree.ts";
import { type Block, type Cell, seriesOf, type Task } from "../stand-in.ts";
import { type Child, h } from "./element.ts";

type Of<Type> = Block & { type: Type };

const MARKS: Record<Task["status"], string> = {
  pending: "",
  in_progress: "",
  complete: "✓",
  error: "!",
};

export function drawTable(block: Of<"table" | "data_table">, draw: (cell: Cell) => Child): Tree {
  const settings = block.type === "table" ? block.column_settings : undefined;
  const rows = block.rows.map((row, index) => {
    const cells = row.map((cell, column) => {
      const { align, is_wrapped } = settings?.[column] ?? {};
      const look = { "data-align": align, "data-wrapped": is_wrapped };
      return h(index === 0 ? "th" : "td", look, draw(cell));
    });
    return h("tr", {}, cells);
  });
  return h("table", {}, block.type === "data_table" && h("caption", {}, block.caption), rows);
}

export function drawTask(task: Task, draw: (block: Block) => Child): Tree {
  const { status, title, details, output } = task;
  const notes = [details, output].map((part) => part && h("small", {}, draw(part)));
  return h(
    "div.task",
    { "data-status": status },
    h("span.mark", { role: "img", "aria-label": status.replace("_", " ") }, MARKS[status]),
    h("div.grow.text", {}, title, notes),
  );
}

export function drawFolding(title: string, isOpen: boolean, body: Child): Tree {
  return h("details.folding", { open: isOpen }, h("summary.text", {}, title), body);
}

/** Every kind of chart is drawn as bars, which is enough to read its figures. */
export function drawChart({ title, chart }: Of<"data_visualization">): Tree {
  const series = seriesOf(chart);
  const max = Math.max(...series.flatMap(({ data }) => data.map(({ value }) => value)));
  const groups = series.map(({ name, data }) => [
    series.length > 1 && h("small.series", {}, name),
    data.map(({ label, value }) => [
      h("span", {}, label),
      h("meter", { value, max: max || 1, "aria-label": label }),
      h("span", {}, String(value)),
    ]),
  ]);
  return h("figure", {}, h("figcaption", {}, title), h("div.bars", {}, groups));
}

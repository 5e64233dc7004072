import type { Block } from "./block-kit/blocks.ts";
import type { Text } from "./block-kit/composition.ts";
import type { Element } from "./block-kit/elements.ts";
import { type Field, findField } from "./block-kit/fields.ts";
import { type Cell, type Chart, seriesOf, type Task } from "./block-kit/newer-blocks.ts";
import type { Inline, Paragraph } from "./block-kit/rich-text.ts";
import { type Names, spansOf } from "./block-kit/spans.ts";
import type { Message } from "./workspace/messages.ts";
import type { View } from "./workspace/views.ts";

const TASK_MARKS: Record<Task["status"], string> = {
  pending: "🕒",
  in_progress: "⏳",
  complete: "✅",
  error: "❌",
};

interface Page {
  names: Names;
  fields: Field[];
  errors: Record<string, string>;
}

function read(source: Text | Inline[], { names }: Page): string {
  return spansOf(source, names)
    .map((span) => span.text)
    .join("");
}

function readElement(element: Element, blockId: string, page: Page): string {
  if (element.type === "button") return `[${element.text.text}]`;
  if (element.type === "overflow") {
    return `[⋯ ${element.options.map((option) => option.text.text).join(" | ")}]`;
  }
  const value = findField(page.fields, blockId, element.action_id)?.value ?? "";
  const shown =
    typeof value === "string" ? value : value.map((option) => read(option.text, page)).join(", ");
  const placeholder = "placeholder" in element ? element.placeholder?.text : undefined;
  return shown || `(${placeholder ?? "empty"})`;
}

function readParagraph(paragraph: Paragraph, page: Page): string[] {
  if (paragraph.type !== "rich_text_list") {
    const text = read(paragraph.elements, page).replace(/\n$/, "");
    return [paragraph.type === "rich_text_quote" ? text.replace(/^/gm, "> ") : text];
  }
  return paragraph.elements.map((item, index) => {
    const marker = paragraph.style === "bullet" ? "•" : `${index + 1 + (paragraph.offset ?? 0)}.`;
    return `${"  ".repeat(paragraph.indent ?? 0)}${marker} ${read(item.elements, page)}`;
  });
}

function align(rows: string[][]): string[] {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join("  ")
      .trimEnd(),
  );
}

function readCell(cell: Cell, page: Page): string {
  if (cell.type === "action_cell") return readElement(cell.element, "", page);
  return cell.type === "rich_text" ? readBlock(cell, page).join(" ") : cell.text;
}

function readChart(chart: Chart): string[] {
  return seriesOf(chart).map(({ name, data }) => {
    const points = data.map(({ label, value }) => `${label} ${value}`).join(", ");
    return name ? `${name}: ${points}` : points;
  });
}

function readBlock(block: Block, page: Page): (string | undefined)[] {
  const control = (element: Element): string => readElement(element, block.block_id, page);
  switch (block.type) {
    case "header":
      return [block.text.text];
    case "divider":
      return ["---"];
    case "context":
      return [block.elements.map((text) => read(text, page)).join("  ")];
    case "actions":
      return [block.elements.map(control).join(" ")];
    case "rich_text":
      return block.elements.flatMap((paragraph) => readParagraph(paragraph, page));
    case "section":
      return [
        ...[block.text, ...(block.fields ?? [])].map((text) => text && read(text, page)),
        block.accessory && control(block.accessory),
      ];
    case "input": {
      const error = page.errors[block.block_id];
      return [
        `${block.label.text}${block.optional ? " (optional)" : ""}: ${control(block.element)}`,
        block.hint && `  ${block.hint.text}`,
        error && `  ! ${error}`,
      ];
    }
    case "table":
    case "data_table":
      return [
        "caption" in block ? block.caption : undefined,
        ...align(block.rows.map((row) => row.map((cell) => readCell(cell, page)))),
      ];
    case "container":
      return [block.title.text, ...block.child_blocks.flatMap((child) => readBlock(child, page))];
    case "plan":
      return [block.title, ...block.tasks.flatMap((task) => readBlock(task, page))];
    case "task_card": {
      const parts = [block.details, block.output].flatMap((part) =>
        part ? readBlock(part, page) : [],
      );
      return [[`${TASK_MARKS[block.status]} ${block.title}`, ...parts].join(" · ")];
    }
    case "data_visualization":
      return [block.title, ...readChart(block.chart)];
  }
}

function linesOf(surface: Message | View, names: Names): (string | undefined)[] {
  if ("ts" in surface) {
    const page = { names, fields: surface.fields, errors: {} };
    if (surface.blocks.length > 0) return surface.blocks.flatMap((block) => readBlock(block, page));
    return [read({ type: "mrkdwn", text: surface.text, verbatim: true }, page)];
  }
  const page = { names, fields: surface.fields, errors: surface.errors };
  const body = surface.blocks.flatMap((block) => readBlock(block, page));
  if (surface.type === "home") return body;
  const buttons = [surface.close, surface.submit].flatMap((label) => label?.text ?? []);
  return [surface.title.text, ...body, buttons.map((label) => `[${label}]`).join(" ")];
}

/** What a person sees, as plain text. Blocks hide the top-level text, as they do in Slack. */
export function textOf(surface: Message | View, names: Names): string {
  return linesOf(surface, names).filter(Boolean).join("\n");
}

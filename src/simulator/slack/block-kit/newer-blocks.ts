import { z } from "zod";
import { identifier, textLength } from "./composition.ts";
import { button } from "./elements.ts";
import { richText } from "./rich-text.ts";

const TABLE_CHARACTERS = 10_000;

const word = z.string().min(1);
const cell = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("raw_text"), text: word }),
  z.strictObject({ type: z.literal("raw_number"), value: z.number(), text: word }),
  richText,
]);
const actionCell = z.strictObject({ type: z.literal("action_cell"), element: button });

export type Cell = z.infer<typeof cell | typeof actionCell>;

const column = z.strictObject({
  align: z.enum(["left", "center", "right"]).optional(),
  is_wrapped: z.boolean().optional(),
});

export const table = z.strictObject({
  type: z.literal("table"),
  block_id: identifier,
  column_settings: z.array(column.nullable()).max(20).optional(),
  rows: z
    .array(z.array(cell).min(1).max(20))
    .min(1)
    .max(100)
    .refine(
      (rows) => textLength(rows) <= TABLE_CHARACTERS,
      `must hold at most ${TABLE_CHARACTERS} characters`,
    ),
});

export const dataTable = z.strictObject({
  type: z.literal("data_table"),
  block_id: identifier,
  caption: word,
  page_size: z.int().min(1).max(100).optional(),
  rows: z
    .array(
      z
        .array(z.discriminatedUnion("type", [cell, actionCell]))
        .min(1)
        .max(20),
    )
    .min(2)
    .max(201)
    .refine((rows) => new Set(rows.map(({ length }) => length)).size <= 1, "must be equally long")
    .refine(
      ([header = []]) => header.every(({ type }) => type !== "rich_text"),
      "must have no rich_text in the header",
    ),
});

const task = z.strictObject({
  type: z.literal("task_card"),
  block_id: identifier,
  task_id: word,
  title: word,
  status: z.enum(["pending", "in_progress", "complete", "error"]),
  details: richText.optional(),
  output: richText.optional(),
});

export type Task = z.infer<typeof task>;

export const taskCard = task.refine(({ status }) => status !== "pending", {
  path: ["status"],
  message: "may be pending only inside a plan",
});

export const plan = z.strictObject({
  type: z.literal("plan"),
  block_id: identifier,
  title: word,
  tasks: z.array(task).default([]),
});

const label = word.max(20);
const point = z.strictObject({ label, value: z.number() });
const pie = z.strictObject({ type: z.literal("pie"), segments: z.array(point).min(1).max(12) });
const series = z.strictObject({ name: label, data: z.array(point).min(1).max(20) });

const onAxes = z
  .strictObject({
    type: z.literal(["bar", "area", "line"]),
    series: z.array(series).min(1).max(12),
    axis_config: z.strictObject({
      categories: z.array(label).min(1).max(20),
      x_label: word.max(50).optional(),
      y_label: word.max(50).optional(),
    }),
  })
  .refine(({ series }) => new Set(series.map(({ name }) => name)).size === series.length, {
    path: ["series"],
    message: "must have unique names",
  })
  .refine(
    ({ series, axis_config: { categories } }) =>
      series.every(
        ({ data }) =>
          data.length === categories.length &&
          categories.every((name) => data.filter(({ label }) => label === name).length === 1),
      ),
    { path: ["series"], message: "must have one point for each category" },
  );

export const visualization = z.strictObject({
  type: z.literal("data_visualization"),
  block_id: identifier,
  title: word.max(50),
  chart: z.discriminatedUnion("type", [pie, onAxes]),
});

export type Chart = z.infer<typeof visualization>["chart"];

/** A pie is one series without a name. */
export function seriesOf(chart: Chart): z.infer<typeof series>[] {
  return chart.type === "pie" ? [{ name: "", data: chart.segments }] : chart.series;
}

import { z } from "zod";
import { anyText, identifier, plainText } from "./composition.ts";
import { accessory, actionElement, type Element, inputElement } from "./elements.ts";
import { richText } from "./rich-text.ts";

const TABLE_CHARACTERS = 10_000;

/** Counts the characters under every `text` key, however deep. */
export function textLength(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let total = 0;
  for (const [key, child] of Object.entries(value)) {
    total += key === "text" && typeof child === "string" ? child.length : textLength(child);
  }
  return total;
}

function unique<Key extends string>(key: Key): z.core.$ZodCheck<Record<Key, string>[]> {
  return z.superRefine<Record<Key, string>[]>((items, context) => {
    const ids = items.map((item) => item[key]);
    for (const [index, id] of ids.entries()) {
      if (ids.indexOf(id) === index) continue;
      context.addIssue({ code: "custom", path: [index, key], message: `"${id}" already exists` });
    }
  });
}

const section = z
  .strictObject({
    type: z.literal("section"),
    block_id: identifier,
    text: anyText(3000).optional(),
    fields: z.array(anyText(2000)).min(1).max(10).optional(),
    accessory: accessory.optional(),
    expand: z.boolean().optional(),
  })
  .refine(({ text, fields }) => text ?? fields, "must have text or fields");

const input = z.strictObject({
  type: z.literal("input"),
  block_id: identifier,
  label: plainText(2000),
  element: inputElement,
  hint: plainText(2000).optional(),
  optional: z.boolean().optional(),
  dispatch_action: z.boolean().optional(),
});

const cell = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("raw_text"), text: z.string().min(1) }),
  richText,
]);

const column = z.strictObject({
  align: z.enum(["left", "center", "right"]).optional(),
  is_wrapped: z.boolean().optional(),
});

const table = z.strictObject({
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

const block = z.discriminatedUnion("type", [
  section,
  input,
  table,
  richText,
  z.strictObject({ type: z.literal("divider"), block_id: identifier }),
  z.strictObject({ type: z.literal("header"), block_id: identifier, text: plainText(150) }),
  z.strictObject({
    type: z.literal("context"),
    block_id: identifier,
    elements: z.array(anyText(3000)).min(1).max(10),
  }),
  z.strictObject({
    type: z.literal("actions"),
    block_id: identifier,
    elements: z.array(actionElement).min(1).max(25).check(unique("action_id")),
  }),
]);

export type Block = z.infer<typeof block>;

export function blockList(most: number, mostTables: number): z.ZodType<Block[]> {
  return z
    .array(block)
    .max(most)
    .check(unique("block_id"))
    .refine(
      (blocks) => blocks.filter(({ type }) => type === "table").length <= mostTables,
      `must hold at most ${mostTables} table blocks`,
    );
}

export function elementsOf(block: Block): Element[] {
  if (block.type === "actions") return block.elements;
  if (block.type === "input") return [block.element];
  return block.type === "section" && block.accessory ? [block.accessory] : [];
}

import { z } from "zod";
import { anyText, identifier, plainText } from "./composition.ts";
import { accessory, actionElement, type Element, inputElement } from "./elements.ts";
import { dataTable, plan, table, taskCard, visualization } from "./newer-blocks.ts";
import { richText } from "./rich-text.ts";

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

const nestable = z.discriminatedUnion("type", [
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

const container = z.strictObject({
  type: z.literal("container"),
  block_id: identifier,
  title: plainText(150),
  child_blocks: z.array(nestable).min(1).max(10),
  is_collapsible: z.boolean().optional(),
  default_collapsed: z.boolean().optional(),
});

const block = z.discriminatedUnion("type", [
  nestable,
  container,
  dataTable,
  plan,
  taskCard,
  visualization,
]);

export type Block = z.infer<typeof block>;

/** How many of a type a surface takes, where it does not take any number. */
export type Allowance = Partial<Record<Block["type"], number>>;

/** The blocks, each container followed by those in it. */
export function unnested(blocks: Block[]): Block[] {
  return blocks.flatMap((each): Block[] =>
    each.type === "container" ? [each, ...each.child_blocks] : [each],
  );
}

export function blockList(most: number, allowance: Allowance): z.ZodType<Block[]> {
  return z
    .array(block)
    .max(most)
    .check(unique("block_id"))
    .superRefine((blocks, context) => {
      for (const [type, allowed] of Object.entries(allowance)) {
        if (unnested(blocks).filter((each) => each.type === type).length <= allowed) continue;
        context.addIssue(`must hold at most ${allowed} ${type} blocks`);
      }
    });
}

export function elementsOf(block: Block): Element[] {
  if (block.type === "actions") return block.elements;
  if (block.type === "input") return [block.element];
  if (block.type === "data_table") {
    return block.rows.flat().flatMap((cell) => (cell.type === "action_cell" ? cell.element : []));
  }
  return block.type === "section" && block.accessory ? [block.accessory] : [];
}

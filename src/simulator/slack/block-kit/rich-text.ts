import { z } from "zod";
import { identifier } from "./composition.ts";

const flag = z.boolean().optional();
const style = z.strictObject({ bold: flag, italic: flag, strike: flag, code: flag }).optional();
const word = z.string().min(1);

const inline = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("text"), text: word, style }),
  z.strictObject({ type: z.literal("link"), url: z.url(), text: word.optional(), style }),
  z.strictObject({ type: z.literal("emoji"), name: word, unicode: word.optional(), style }),
  z.strictObject({ type: z.literal("user"), user_id: word, style }),
  z.strictObject({ type: z.literal("usergroup"), usergroup_id: word, style }),
  z.strictObject({ type: z.literal("channel"), channel_id: word, style }),
  z.strictObject({
    type: z.literal("broadcast"),
    range: z.enum(["here", "channel", "everyone"]),
    style,
  }),
  z.strictObject({
    type: z.literal("date"),
    timestamp: z.int(),
    format: word,
    fallback: word.optional(),
    url: z.url().optional(),
    style,
  }),
]);

const elements = z.array(inline).min(1);
const border = z.literal([0, 1]).optional();
const section = z.strictObject({ type: z.literal("rich_text_section"), elements });

const paragraph = z.discriminatedUnion("type", [
  section,
  z.strictObject({ type: z.literal("rich_text_preformatted"), elements, border }),
  z.strictObject({ type: z.literal("rich_text_quote"), elements, border }),
  z.strictObject({
    type: z.literal("rich_text_list"),
    style: z.enum(["bullet", "ordered"]),
    elements: z.array(section).min(1),
    indent: z.int().min(0).max(8).optional(),
    offset: z.int().min(0).optional(),
    border,
  }),
]);

export const richText = z.strictObject({
  type: z.literal("rich_text"),
  block_id: identifier,
  elements: z.array(paragraph).min(1),
});

export type Inline = z.infer<typeof inline>;
export type Paragraph = z.infer<typeof paragraph>;

import { randomBytes } from "node:crypto";
import { z } from "zod";

/** Slack makes up a block_id or action_id where the app gave none. */
export const identifier = z
  .string()
  .min(1)
  .max(255)
  .default(() => randomBytes(6).toString("base64url"));

export interface PlainText {
  type: "plain_text";
  text: string;
  emoji?: boolean | undefined;
}

export interface Mrkdwn {
  type: "mrkdwn";
  text: string;
  verbatim?: boolean | undefined;
}

export type Text = PlainText | Mrkdwn;

const plain = z.strictObject({
  type: z.literal("plain_text"),
  text: z.string().min(1),
  emoji: z.boolean().optional(),
});

const mrkdwn = z.strictObject({
  type: z.literal("mrkdwn"),
  text: z.string().min(1),
  verbatim: z.boolean().optional(),
});

function atMost(limit: number): z.core.$ZodCheck<Text> {
  return z.refine<Text>(({ text }) => text.length <= limit, {
    path: ["text"],
    message: `must be less than ${limit + 1} characters`,
  });
}

export function plainText(limit: number): z.ZodType<PlainText> {
  return plain.check(atMost(limit));
}

export function anyText(limit: number): z.ZodType<Text> {
  return z.discriminatedUnion("type", [plain, mrkdwn]).check(atMost(limit));
}

export const confirm = z.strictObject({
  title: plainText(100),
  text: anyText(300),
  confirm: plainText(30),
  deny: plainText(30),
  style: z.enum(["primary", "danger"]).optional(),
});

export const menuOption = z.strictObject({
  text: plainText(75),
  value: z.string().min(1).max(75),
  description: plainText(75).optional(),
});

/** Radio buttons and checkboxes, unlike menus, may format their options. */
export const listOption = menuOption.extend({
  text: anyText(75),
  description: anyText(75).optional(),
});

export const optionGroup = z.strictObject({
  label: plainText(75),
  options: z.array(menuOption).min(1).max(100),
});

export type Option = z.infer<typeof listOption>;

/** Counts the characters under every `text` key, however deep. */
export function textLength(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let total = 0;
  for (const [key, child] of Object.entries(value)) {
    total += key === "text" && typeof child === "string" ? child.length : textLength(child);
  }
  return total;
}

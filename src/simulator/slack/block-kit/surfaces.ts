import { z } from "zod";
import { decodeJson, Malformed, parseOrRefuse, problemAt, Refusal } from "../refusal.ts";
import { type Block, blockList, unnested } from "./blocks.ts";
import { menuOption, type Option, optionGroup, plainText, textLength } from "./composition.ts";
import { optionsOf } from "./elements.ts";

/** Slack documents no such limit; this is the smallest message that it was seen to refuse. */
const REFUSED_MESSAGE_LENGTH = 11_300;
const LARGEST_VIEW_BYTES = 250_000;
const DATA_TABLE_CHARACTERS = 20_000;

const IN_MESSAGE = { table: 1, data_visualization: 2 };
const ON_HOME = { table: 1, data_visualization: 0, plan: 0, task_card: 0 };
const IN_MODAL = { ...ON_HOME, table: 0, data_table: 0, container: 0 };

export const NEWER_BLOCKS = Object.keys(IN_MODAL);

export interface Content {
  text: string;
  blocks: Block[];
}

const content = z.object({
  text: z.string().default(""),
  blocks: z.preprocess(decodeJson, blockList(50, IN_MESSAGE)).default([]),
});

export function parseContent(input: unknown): Content {
  const parsed = parseOrRefuse(content, input, "invalid_blocks");
  if (parsed.text === "" && parsed.blocks.length === 0) {
    throw new Malformed("no_text", problemAt(["text"], "must have text or blocks"));
  }
  const length = textLength(parsed);
  const inDataTables = textLength(parsed.blocks.filter(({ type }) => type === "data_table"));
  if (length - inDataTables >= REFUSED_MESSAGE_LENGTH || inDataTables > DATA_TABLE_CHARACTERS) {
    const problem = problemAt(["blocks"], `${length} characters are too many for one message`);
    throw new Malformed("msg_blocks_too_long", problem);
  }
  return parsed;
}

/** A workspace that lacks a type of block. No app can know that beforehand, so it is no violation. */
export function requireKnown<T extends { blocks: Block[] }>(
  { refusedBlocks }: { refusedBlocks: readonly string[] },
  surface: T,
): T {
  const unknown = unnested(surface.blocks).find(({ type }) => refusedBlocks.includes(type));
  if (!unknown) return surface;
  const messages = [problemAt(["blocks"], `unsupported type: ${unknown.type}`)];
  const code = "type" in surface ? "invalid_arguments" : "invalid_blocks";
  throw new Refusal(code, { response_metadata: { messages } });
}

const anyView = {
  callback_id: z.string().max(255).default(""),
  private_metadata: z.string().max(3000).default(""),
  external_id: z.string().max(255).optional(),
};

const modal = z
  .strictObject({
    type: z.literal("modal"),
    ...anyView,
    blocks: blockList(100, IN_MODAL),
    title: plainText(24),
    submit: plainText(24).optional(),
    close: plainText(24).optional(),
    clear_on_close: z.boolean().optional(),
    notify_on_close: z.boolean().optional(),
  })
  .refine((view) => view.submit ?? !view.blocks.some(({ type }) => type === "input"), {
    path: ["submit"],
    message: "must be defined when the modal has input blocks",
  });

const home = z.strictObject({
  type: z.literal("home"),
  ...anyView,
  blocks: blockList(100, ON_HOME),
});
const definition = z.discriminatedUnion("type", [modal, home]);
const viewArgument = z.object({ view: z.preprocess(decodeJson, definition) });

export type ViewDefinition = z.infer<typeof definition>;

export function parseView(input: unknown, type?: ViewDefinition["type"]): ViewDefinition {
  const { view } = parseOrRefuse(viewArgument, { view: input }, "invalid_arguments");
  if (type && view.type !== type) {
    throw new Malformed("invalid_arguments", problemAt(["view", "type"], `must be ${type}`));
  }
  const bytes = Buffer.byteLength(typeof input === "string" ? input : JSON.stringify(input));
  if (bytes > LARGEST_VIEW_BYTES) {
    throw new Malformed("view_too_large", problemAt(["view"], `${bytes} bytes are too many`));
  }
  return view;
}

const suggestions = z
  .strictObject({
    options: z.array(menuOption).max(100).optional(),
    option_groups: z.array(optionGroup).max(100).optional(),
  })
  .refine(
    (answer) => Boolean(answer.options) !== Boolean(answer.option_groups),
    "must have either options or option_groups",
  );

export function parseSuggestions(input: unknown): Option[] {
  return optionsOf(parseOrRefuse(suggestions, input, "invalid_options"));
}

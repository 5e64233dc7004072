import type { Button, KnownBlock, MrkdwnElement, PlainTextElement } from "@slack/types";
import type { Block } from "../text/block.ts";
import { lengthRenamed } from "../text/command-name.ts";
import { pack } from "../text/pack.ts";
import { clip } from "../text/words.ts";
import { clipSource, join, sourceOf, type Text } from "./mrkdwn.ts";

export type { Block, Button };

/** The blocks, with the plain drawing of each that has two. */
export function plainBlocks(blocks: readonly Block[]): KnownBlock[] {
  return blocks.flatMap((block) => (block.type === "either" ? plainBlocks(block.plain) : block));
}

/** Slack refuses empty text, so a dash stands in. */
const orDash = (text: string): string => (text.trim() === "" ? "–" : text);

export function plain(text: string, limit: number): PlainTextElement {
  return { type: "plain_text", text: orDash(clip(text, limit)), emoji: false };
}

export function mrkdwn(text: Text, limit: number): MrkdwnElement {
  return { type: "mrkdwn", text: orDash(clipSource(text, limit)), verbatim: true };
}

export function header(text: string): Block {
  return { type: "header", text: plain(text, 150) };
}

export function section(text: Text, accessory?: Button): Block {
  return { type: "section", text: mrkdwn(text, 3000), ...(accessory && { accessory }) };
}

/** One line each, in as many sections as they need. */
export function lines(all: readonly (Text | false | undefined)[]): Block[] {
  const present = all.filter((line): line is Text => Boolean(line));
  const sizeOf = (line: Text): number => lengthRenamed(sourceOf(line)) + 1;
  const groups = pack(present, { size: 3000, sizeOf });
  return groups.map((group) => section(join(group, "\n")));
}

/** Labelled facts in two columns. A fact without a value is left out. */
export function fields(facts: Readonly<Record<string, Text | false | undefined>>): Block[] {
  const cells = Object.entries(facts).flatMap(([label, value]) =>
    value ? [mrkdwn(join([`*${label}*`, value], "\n"), 2000)] : [],
  );
  const groups = pack(cells, { size: 10, sizeOf: () => 1 });
  return groups.map((group) => ({ type: "section", fields: group }));
}

/** Small print. */
export function context(text: Text): Block {
  return { type: "context", elements: [mrkdwn(text, 3000)] };
}

/** Outside text with its line breaks, in a code box. */
export function preformatted(text: string): Block {
  const element = { type: "text", text: orDash(clip(text, 3000)) } as const;
  return { type: "rich_text", elements: [{ type: "rich_text_preformatted", elements: [element] }] };
}

/** What a card and the button's handler agree on. The id is on posted messages: never change it. */
export interface ButtonSpec {
  id: string;
  label: string;
  style?: "primary" | "danger";
}

export interface Confirmation {
  title: string;
  text: string;
  yes: string;
}

/** A button carries only an id as its value; what it means is looked up when it is clicked. */
export function button(spec: ButtonSpec, value: string, confirmation?: Confirmation): Button {
  const confirm = confirmation && {
    title: plain(confirmation.title, 100),
    text: plain(confirmation.text, 300),
    confirm: plain(confirmation.yes, 30),
    deny: plain("Cancel", 30),
    style: "danger" as const,
  };
  return {
    type: "button",
    action_id: spec.id,
    text: plain(spec.label, 75),
    value,
    ...(spec.style && { style: spec.style }),
    ...(confirm && { confirm }),
  };
}

/** A row of the buttons that are there. Slack wants distinct ids, so a repeat gets `#n`. */
export function actions(all: readonly (Button | false | undefined)[]): Block[] {
  const buttons = all.filter((each): each is Button => Boolean(each));
  const elements = buttons.map((each, index) => {
    const isRepeat = buttons.findIndex(({ action_id }) => action_id === each.action_id) < index;
    return isRepeat ? { ...each, action_id: `${each.action_id}#${index}` } : each;
  });
  return elements.length === 0 ? [] : [{ type: "actions", elements }];
}

import type { Block } from "./blocks.ts";
import type { Text } from "./composition.ts";
import type { Inline, Paragraph } from "./rich-text.ts";
import { type Names, spansOf } from "./spans.ts";
import type { Content } from "./surfaces.ts";

function linesOf(paragraph: Paragraph): Inline[][] {
  if (paragraph.type !== "rich_text_list") return [paragraph.elements];
  return paragraph.elements.map((item) => item.elements);
}

function textsOf(block: Block): (Text | Inline[])[] {
  switch (block.type) {
    case "section":
      return [...(block.text ? [block.text] : []), ...(block.fields ?? [])];
    case "context":
      return block.elements;
    case "rich_text":
      return block.elements.flatMap(linesOf);
    case "container":
      return block.child_blocks.flatMap(textsOf);
    case "plan":
      return block.tasks.flatMap(textsOf);
    case "task_card":
      return [block.details, block.output].flatMap((part) => (part ? textsOf(part) : []));
    case "table":
    case "data_table":
      return block.rows.flat().flatMap((cell) => (cell.type === "rich_text" ? textsOf(cell) : []));
    default:
      return [];
  }
}

/** In the top-level text, Slack takes a bare `@here` for a mention only when asked to link names. */
export function mentionsOf(content: Content, names: Names, linkNames = false): string[] {
  const top: Text = { type: "mrkdwn", text: content.text, verbatim: !linkNames };
  const spans = [top, ...content.blocks.flatMap(textsOf)].flatMap((text) => spansOf(text, names));
  return [...new Set(spans.flatMap((span) => span.mention ?? []))];
}

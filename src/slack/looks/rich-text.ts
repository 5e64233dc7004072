import type { RichTextBlock, RichTextElement, RichTextStyleable } from "@slack/types";

type Style = NonNullable<RichTextStyleable["style"]>;

const TOKEN = /(<[^<>]+>|`[^`\n]+`|(?<!\w)\*(?=\S)(?:<[^<>]+>|[^*<\n])+\*(?!\w))/;
const CHARACTERS: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

const decoded = (source: string): string =>
  source.replace(/&(amp|lt|gt);/g, (entity) => CHARACTERS[entity] ?? entity);

/** What `md` wrote, for the blocks that take no mrkdwn. Escaped text can only become text. */
export function richText(source: string): RichTextBlock {
  const elements = elementsOf(source);
  return { type: "rich_text", elements: [{ type: "rich_text_section", elements }] };
}

function elementsOf(source: string, style?: Style): RichTextElement[] {
  // Splitting on a group keeps the tokens, at the odd places.
  return source.split(TOKEN).flatMap((part, index): RichTextElement[] => {
    if (index % 2 === 0) return part === "" ? [] : [text(part, style)];
    const inner = part.slice(1, -1);
    if (part.startsWith("`")) return [text(inner, { ...style, code: true })];
    if (part.startsWith("*")) return elementsOf(inner, { bold: true });
    return [{ ...reference(inner), ...(style && { style }) }];
  });
}

function text(source: string, style: Style | undefined): RichTextElement {
  return { type: "text", text: decoded(source), ...(style && { style }) };
}

function reference(inner: string): RichTextElement {
  const [, target = "", label = ""] = /^([^|]*)\|?(.*)$/s.exec(decoded(inner)) ?? [];
  const [kind, value = "", format = ""] = target.split("^");
  if (target.startsWith("@")) return { type: "user", user_id: target.slice(1) };
  if (target.startsWith("#")) return { type: "channel", channel_id: target.slice(1) };
  if (kind === "!subteam") return { type: "usergroup", usergroup_id: value };
  if (kind === "!date") return { type: "date", timestamp: Number(value), format, fallback: label };
  return { type: "link", url: target, ...(label && { text: label }) };
}

import type { Tree } from "../page/tree.ts";
import { type Inline, type Paragraph, type Span, spansOf, type Text } from "../stand-in.ts";
import type { Visit } from "../visit.ts";
import { withDate, withDates } from "./dates.ts";
import { h } from "./element.ts";
import { withEmoji } from "./emoji.ts";

const PERMALINK = /^archives\/(\w+)\/p(\d+)(\d{6})(?:\?thread_ts=([\d.]+))?/;

export function isWebAddress(url: string): boolean {
  return /^https?:\/\//.test(url);
}

/** A link to a message opens its thread, and any address but a web one stays text. */
function drawLink(text: string, url: string, { options }: Visit): Tree {
  const own = url.startsWith(options.slack.url) ? url.slice(options.slack.url.length) : "";
  const [, place, seconds, fraction, threadTs = `${seconds}.${fraction}`] =
    PERMALINK.exec(own) ?? [];
  if (place)
    return h("a", { href: "#thread", "data-click": { type: "go", place, threadTs } }, text);
  if (!isWebAddress(url)) return text;
  return h("a", { href: url, target: "_blank", rel: "noreferrer" }, text);
}

function drawSpan({ text, styles, url, mention }: Span, visit: Visit): Tree {
  const inner = url ? drawLink(text, url, visit) : text;
  const own = mention === visit.userId ? ["own"] : [];
  const classes = mention ? [...styles, "mention", ...own] : styles;
  return classes.length > 0 ? h(`span.${classes.join(".")}`, {}, inner) : inner;
}

function showsEmoji(source: Text | Inline[], span: Span, index: number): boolean {
  if (Array.isArray(source)) return source[index]?.type === "emoji";
  if (source.type === "plain_text") return source.emoji !== false;
  return !span.styles.includes("code") && !span.styles.includes("pre");
}

export function drawText(source: Text | Inline[], visit: Visit): Tree[] {
  if (Array.isArray(source)) return drawSpans(source.map(withDate), visit);
  if (source.type !== "mrkdwn") return drawSpans(source, visit);
  // Splitting on a group keeps the quoted lines, at the odd places.
  const parts = withDates(source.text).split(/((?:^>.*\n?)+)/m);
  return parts.flatMap((part, index) => {
    if (index % 2 === 0) return drawSpans({ ...source, text: part }, visit);
    const quoted = { ...source, text: part.replace(/^> ?/gm, "") };
    return h("blockquote.text", {}, drawSpans(quoted, visit));
  });
}

function drawSpans(source: Text | Inline[], visit: Visit): Tree[] {
  return spansOf(source, visit.options.slack.names()).map((span, index) => {
    const text = showsEmoji(source, span, index) ? withEmoji(span.text) : span.text;
    return drawSpan({ ...span, text }, visit);
  });
}

export function drawParagraph(paragraph: Paragraph, visit: Visit): Tree {
  switch (paragraph.type) {
    case "rich_text_section":
      return h("div.text", {}, drawText(paragraph.elements, visit));
    case "rich_text_preformatted":
      return h("div.pre", {}, drawText(paragraph.elements, visit));
    case "rich_text_quote":
      return h("blockquote.text", {}, drawText(paragraph.elements, visit));
    case "rich_text_list":
      return h(
        paragraph.style === "bullet" ? "ul" : "ol",
        { start: 1 + (paragraph.offset ?? 0), "data-indent": paragraph.indent },
        paragraph.elements.map((item) => h("li.text", {}, drawText(item.elements, visit))),
      );
  }
}

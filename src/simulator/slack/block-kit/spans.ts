import type { Text } from "./composition.ts";
import type { Inline } from "./rich-text.ts";

export type Style = "bold" | "italic" | "strike" | "code" | "pre";

/** A run of text as a reader sees it. */
export interface Span {
  text: string;
  styles: Style[];
  url?: string;
  /** A user or group id, or `here`, `channel` or `everyone`. */
  mention?: string;
}

/** The names of users, groups and channels, by id. */
export type Names = ReadonlyMap<string, string>;

const BROADCASTS = ["here", "channel", "everyone"];
const MARKS: Record<string, Style> = { "*": "bold", _: "italic", "~": "strike" };
const CODE = /```\n?(?<pre>[\s\S]+?)\n?```|`(?<code>[^`\n]+)`/;
const CONTROL = /<(?<control>[^<>\n]+)>/;
const STYLED = /(?<!\w)(?<mark>[*_~])(?=\S)(?<styled>(?:<[^<>\n]*>|[^<\n])+?)\k<mark>(?!\w)/;
const BARE_MENTION = /(?<!\w)@(?<handle>\w(?:[\w.-]*\w)?)/;
const TOKEN = new RegExp(
  [CODE, CONTROL, STYLED, BARE_MENTION].map(({ source }) => source).join("|"),
  "g",
);

interface Reading {
  names: Names;
  verbatim: boolean;
  styles: Style[];
}

function decode(text: string): string {
  return text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

function mention(id: string, names: Names): Omit<Span, "styles"> {
  return { text: `@${names.get(id) ?? id}`, mention: id };
}

function readControl(control: string, names: Names): Omit<Span, "styles"> {
  const [target = "", ...rest] = decode(control).split("|");
  const label = rest.join("|");
  const id = /^(?:@|!subteam\^|!(?=(?:here|channel|everyone)$))(.+)/.exec(target)?.[1];
  if (id) return mention(id, names);
  if (target.startsWith("#")) return { text: `#${names.get(target.slice(1)) ?? target.slice(1)}` };
  if (/^[a-z]+:/i.test(target)) return { text: label || target, url: target };
  return { text: label || `<${target}>` };
}

function readHandle(handle: string, { names, verbatim }: Reading): Omit<Span, "styles"> {
  const named = [...names].find(([id, name]) => name === handle && /^[UWS]/.test(id))?.[0];
  const id = BROADCASTS.includes(handle) ? handle : named;
  return id && !verbatim ? mention(id, names) : { text: `@${handle}` };
}

function readToken(token: RegExpExecArray, reading: Reading): Span[] {
  const { pre, code, control, mark = "", styled, handle } = token.groups ?? {};
  const { styles, names } = reading;
  if (control) return [{ ...readControl(control, names), styles }];
  if (styles.includes("pre") || styles.includes("code")) {
    return readLiteral(token[0], reading);
  }
  if (handle) return [{ ...readHandle(handle, reading), styles }];
  const style = MARKS[mark] ?? (pre ? "pre" : "code");
  return readMrkdwn(pre ?? code ?? styled ?? "", { ...reading, styles: [...styles, style] });
}

/** Code keeps its marks, but a `<...>` inside it is still live. */
function readLiteral(source: string, { names, styles }: Reading): Span[] {
  return source.split(CONTROL).map((part, index) => ({
    ...(index % 2 === 0 ? { text: decode(part) } : readControl(part, names)),
    styles,
  }));
}

function readMrkdwn(source: string, reading: Reading): Span[] {
  const spans: Span[] = [];
  let position = 0;
  for (const token of source.matchAll(TOKEN)) {
    spans.push({ text: decode(source.slice(position, token.index)), styles: reading.styles });
    spans.push(...readToken(token, reading));
    position = token.index + token[0].length;
  }
  spans.push({ text: decode(source.slice(position)), styles: reading.styles });
  return spans.filter(({ text }) => text !== "");
}

function readInline(inline: Inline, names: Names): Omit<Span, "styles"> {
  switch (inline.type) {
    case "text":
      return { text: inline.text };
    case "link":
      return { text: inline.text ?? inline.url, url: inline.url };
    case "emoji":
      return { text: `:${inline.name}:` };
    case "user":
      return mention(inline.user_id, names);
    case "usergroup":
      return mention(inline.usergroup_id, names);
    case "broadcast":
      return mention(inline.range, names);
    case "channel":
      return readControl(`#${inline.channel_id}`, names);
    case "date":
      return { text: inline.fallback ?? new Date(inline.timestamp * 1000).toUTCString() };
  }
}

export function spansOf(source: Text | Inline[], names: Names): Span[] {
  if (Array.isArray(source)) {
    const styles = ["bold", "italic", "strike", "code"] as const;
    return source.map((inline) => ({
      ...readInline(inline, names),
      styles: styles.filter((style) => inline.style?.[style]),
    }));
  }
  if (source.type === "plain_text") return [{ text: source.text, styles: [] }];
  return readMrkdwn(source.text, { names, verbatim: source.verbatim ?? false, styles: [] });
}

import { createRequire } from "node:module";
import type * as FastXmlParser from "fast-xml-parser";
import { malformed, outline, withoutComments } from "./xml-outline.ts";
import { characterOf } from "./xml-references.ts";
import { isElement, type XmlElement, type XmlNode } from "./xml-tree.ts";

// Its CommonJS bundle takes 1 MiB to load, and its tree of ES modules 8.
const { XMLParser }: typeof FastXmlParser = createRequire(import.meta.url)("fast-xml-parser");

const TEXT = "#text";
const CDATA = "#cdata";
const ATTRIBUTES = ":@";
/** The parser refuses or renames `constructor` and its like, so every name gets a prefix. */
const PREFIX = "<";
/** The name of what is left of a row that cannot be parsed. No element can have it. */
export const BROKEN_ROW = "#broken";
const NAMING_FIELD =
  /^<(name|(?:deployment|display|group|template)Name|serviceTag|ipAddress)>([^<]*)<\//;

/** One key, the node's name, beside its attributes. */
type Parsed = { [TEXT]?: string; [ATTRIBUTES]?: Record<string, string> } & {
  [name: `${typeof PREFIX}${string}`]: Parsed[];
  [CDATA]?: Parsed[];
};

// Left to itself, it trims text, turns `0012345` into a number and decodes only some references.
const parser = new XMLParser({
  preserveOrder: true,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  ignoreAttributes: false,
  cdataPropName: CDATA,
  attributeNamePrefix: PREFIX,
  // It is called twice for an element that closes itself.
  transformTagName: (name) => (name.startsWith(PREFIX) ? name : PREFIX + name),
  jPath: false,
});

function decoded(text: string): string {
  return text.replace(/&[#\w]*;?/g, (reference) => {
    const character = characterOf(reference);
    if (character === undefined) throw malformed();
    return character;
  });
}

function isName(key: string): key is `${typeof PREFIX}${string}` {
  return key.startsWith(PREFIX);
}

function nodeOf(parsed: Parsed): XmlNode {
  const key = Object.keys(parsed).find(isName);
  if (!key) return parsed[CDATA]?.[0]?.[TEXT] ?? decoded(parsed[TEXT] ?? "");
  const attributes = Object.entries(parsed[ATTRIBUTES] ?? {}).map(([name, value]) => [
    name.slice(PREFIX.length),
    decoded(value.replace(/[\t\n]/g, " ")),
  ]);
  return {
    name: key.slice(PREFIX.length),
    attributes: Object.fromEntries(attributes),
    children: parsed[key]?.map(nodeOf) ?? [],
  };
}

function elementIn(text: string): XmlElement {
  let parsed: Parsed[];
  try {
    parsed = parser.parse(withoutComments(text), true);
  } catch {
    // Its own message quotes the text, which could hold a secret.
    throw malformed();
  }
  const element = parsed.map(nodeOf).find(isElement);
  if (!element) throw malformed();
  return element;
}

/** A list's row is never sent back, so a stray `&` can be text. Worse costs only that row. */
function rowIn(text: string): XmlElement {
  try {
    return elementIn(text);
  } catch {
    const mended = withStraysEscaped(text);
    return mended === text ? namesIn(text) : rowIn(mended);
  }
}

/** What a person could find the record by. */
function namesIn(row: string): XmlElement {
  const children = [...outline(row)].flatMap(([start, end]) => {
    const [, name, value] = NAMING_FIELD.exec(row.slice(start, end)) ?? [];
    return name && value ? [{ name, attributes: {}, children: [decoded(value)] }] : [];
  });
  return { name: BROKEN_ROW, attributes: {}, children };
}

function withStraysEscaped(text: string): string {
  return text.replace(/<!\[CDATA\[.*?]]>|&[#\w]*;?/gs, (found) =>
    found.startsWith("&") && characterOf(found) === undefined ? `&amp;${found.slice(1)}` : found,
  );
}

/** The text, less the elements of its root that `isTaken` takes. */
function without(text: string, isTaken: (element: string) => boolean): string {
  let rest = "";
  let from = 0;
  for (const [start, end] of outline(text)) {
    if (!isTaken(text.slice(start, end))) continue;
    rest += text.slice(from, start);
    from = end;
  }
  return rest + text.slice(from);
}

/**
 * With `take`, each element of the root is parsed alone and handed over, and is not kept. Its
 * `unread` field is cut out first, which costs a fraction of parsing it.
 */
export function parseXml(
  text: string,
  take?: (element: XmlElement) => void,
  unread?: string,
): XmlElement {
  const isUnread = (field: string): boolean => field.startsWith(`<${unread}>`);
  const rest = without(text, (record) => {
    take?.(rowIn(unread ? without(record, isUnread) : record));
    return take !== undefined;
  });
  return elementIn(rest);
}

import { SaxesParser } from "saxes";
import { badReply, unsent } from "../error.ts";
import { LIMITS, tooDeep } from "../limits.ts";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
}
export type XmlNode = XmlElement | string;

// XML cannot hold these, yet Java writes them out unchecked, as in a log line with colour codes.
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== "string";
}

export function isNil(element: XmlElement): boolean {
  return element.attributes["xsi:nil"] === "true";
}

/** With `take`, each element of the root is handed over as it closes, and is not kept. */
export function parseXml(text: string, take?: (element: XmlElement) => void): XmlElement {
  const top: XmlElement = { name: "", attributes: {}, children: [] };
  const open = [top];
  const add = (node: XmlNode): void => void open.at(-1)?.children.push(node);
  const parser = new SaxesParser({ xmlns: false, position: false });
  parser.on("doctype", () => {
    throw badReply("holds a DOCTYPE, which is never read");
  });
  parser.on("error", () => {
    throw badReply("is not well-formed XML");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) throw tooDeep();
    const element = { name, attributes, children: [] };
    add(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (!take || !element || open.length !== 2) return;
    open.at(-1)?.children.pop();
    take(element);
  });
  parser.on("text", add);
  parser.on("cdata", add);
  parser.write(text.replace(FORBIDDEN, "\ufffd")).close();
  const root = top.children.find(isElement);
  if (!root) throw badReply("is empty");
  return root;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function entity(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>\r]/g, entity);
}

export function writeXml(node: XmlNode): string {
  if (!isElement(node)) {
    if (node.search(FORBIDDEN) < 0) return escapeXml(node);
    throw unsent("rejected", "A value holds a control character that XML cannot carry. Remove it.");
  }
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => ` ${name}="${value.replace(/[&<"\t\n\r]/g, entity)}"`)
    .join("");
  const content = node.children.map(writeXml).join("");
  return content === ""
    ? `<${node.name}${attributes}/>`
    : `<${node.name}${attributes}>${content}</${node.name}>`;
}

/** The element as JSON would give it, except that all values are text and a list of one is bare. */
export function xmlData(element: XmlElement): unknown {
  if (isNil(element)) return null;
  if (!element.children.some(isElement)) return element.children.join("");
  const fields: Record<string, unknown> = Object.create(null);
  for (const child of element.children.filter(isElement)) {
    const earlier = fields[child.name];
    const value = xmlData(child);
    if (Array.isArray(earlier)) earlier.push(value);
    else fields[child.name] = earlier === undefined ? value : [earlier, value];
  }
  return fields;
}

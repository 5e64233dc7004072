import { unsent } from "../error.ts";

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
  const nil = element.attributes["xsi:nil"];
  return nil === "true" || nil === "1";
}

/** The element with a stand-in for each character that could be read, but cannot be sent back. */
export function writable({ name, attributes, children }: XmlElement): XmlElement {
  const mend = (text: string): string => text.replace(FORBIDDEN, "\ufffd");
  const mended = Object.entries(attributes).map(([key, value]) => [key, mend(value)]);
  return {
    name,
    attributes: Object.fromEntries(mended),
    children: children.map((node) => (isElement(node) ? writable(node) : mend(node))),
  };
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function entity(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

function escapeXml(text: string): string {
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

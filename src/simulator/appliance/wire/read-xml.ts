import { SaxesParser } from "saxes";
import { children, type Doc, isDoc, type Json, text } from "../document.ts";
import { BOOLEAN_FIELDS, LIST_FIELDS, MAP_FIELDS, NUMBER_FIELDS } from "./field-types.ts";

interface Element {
  name: string;
  text: string;
  elements: Element[];
}

/** Throws on anything but one well-formed document without a DOCTYPE. */
export function readXml(source: string): { root: string; value: Json } {
  const top: Element = { name: "", text: "", elements: [] };
  const open = [top];
  const current = (): Element => open.at(-1) ?? top;
  const addText = (part: string): void => {
    current().text += part;
  };
  const parser = new SaxesParser();
  parser.on("doctype", () => parser.fail("A DOCTYPE is not allowed."));
  parser.on("opentag", ({ name }) => {
    const element = { name, text: "", elements: [] };
    current().elements.push(element);
    open.push(element);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => open.pop());
  parser.write(source).close();
  const [root = top] = top.elements;
  return { root: root.name, value: contentOf(root) };
}

function contentOf(element: Element): Json {
  const content = element.elements.length > 0 ? fieldsOf(element) : scalarOf(element);
  if (!MAP_FIELDS.has(element.name)) return content;
  const entries = isDoc(content) ? children(content, "entry") : [];
  return Object.fromEntries(entries.map((entry) => [text(entry, "key"), entry.value ?? null]));
}

function fieldsOf({ elements }: Element): Doc {
  const byName = new Map<string, Json[]>();
  for (const element of elements) {
    const values = byName.get(element.name) ?? [];
    values.push(contentOf(element));
    byName.set(element.name, values);
  }
  return Object.fromEntries(
    [...byName].map(([name, values]) => {
      const isList = values.length > 1 || LIST_FIELDS.has(name);
      return [name, isList ? values : (values[0] ?? null)];
    }),
  );
}

function scalarOf({ name, text: content }: Element): Json {
  if (BOOLEAN_FIELDS.has(name) && /^(true|false)$/.test(content)) return content === "true";
  if (NUMBER_FIELDS.has(name) && /^-?\d+$/.test(content)) return Number(content);
  return content;
}

import { type Doc, isDoc, type Json } from "../document.ts";
import { MAP_FIELDS } from "./field-types.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';

const ELEMENT_NAME = /^[A-Za-z_][\w.-]*$/;
const NEEDS_ESCAPE = /[&<>]|[^\t\n -~]/gu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Lists are unwrapped and nulls are left out. */
export function writeXml(name: string, value: Json): string {
  if (value === null) return "";
  if (Array.isArray(value)) return value.map((item) => writeXml(name, item)).join("");
  const content = isDoc(value) ? writeFields(name, value) : escapeText(String(value));
  return content === "" ? `<${name}/>` : `<${name}>${content}</${name}>`;
}

function writeFields(name: string, doc: Doc): string {
  const fields = Object.entries(doc);
  const isMap = MAP_FIELDS.has(name) || fields.some(([key]) => !ELEMENT_NAME.test(key));
  return fields
    .map(([key, value]) => (isMap ? writeXml("entry", { key, value }) : writeXml(key, value)))
    .join("");
}

// Anything past ASCII goes as a numeric reference, which a careless parser leaves undecoded.
function escapeText(value: string): string {
  return value.replace(NEEDS_ESCAPE, (character) => {
    const point = character.codePointAt(0) ?? 0;
    return ENTITIES[character] ?? `&#${isLegal(point) ? point : 0xfffd};`;
  });
}

function isLegal(point: number): boolean {
  if (point < 0x20) return point === 0x0d;
  return point < 0xd800 || (point > 0xdfff && point < 0xfffe) || point > 0xffff;
}

import { randomUUID } from "node:crypto";
import { badReply } from "../error.ts";
import { LIMITS, tooDeep } from "../limits.ts";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) break;
    index += code === BACKSLASH ? 2 : 1;
  }
  return index;
}

/** JSON.parse has no limit of its own: it would spend gigabytes on a run of brackets. */
function checkNesting(text: string): void {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting) throw tooDeep();
  }
}

export function parseJson(text: string): unknown {
  checkNesting(text);
  try {
    return JSON.parse(text);
  } catch {
    throw badReply("is not valid JSON");
  }
}

// A number that JavaScript would rewrite (`1.0`, a 64-bit id) travels as a marked string.
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]+)"`, "g");
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function parseJsonExactly(text: string): unknown {
  const protect = (token: string): string =>
    token.startsWith('"') || String(Number(token)) === token ? token : `"${MARK}${token}"`;
  return parseJson(text.replace(STRING_OR_NUMBER, protect));
}

export function writeJsonExactly(value: unknown): string {
  return JSON.stringify(value).replace(MARKED, "$1");
}

export function exactText(value: unknown): string {
  return String(value).replace(MARK, "");
}

import { randomUUID } from "node:crypto";
import { badReply } from "../error.ts";
import { LIMITS, tooDeep } from "../limits.ts";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*(?:"|\\?$)/g;
const HEAD_LENGTH = 32 * 1024;

/** Refuses a run of brackets before it is parsed. Scanning all the text would double the cost. */
function checkHead(text: string): void {
  let depth = 0;
  for (const bracket of text
    .slice(0, HEAD_LENGTH)
    .replace(STRING, "")
    .match(/[[\]{}]/g) ?? []) {
    depth += bracket === "[" || bracket === "{" ? 1 : -1;
    if (depth > LIMITS.nesting) throw tooDeep();
  }
}

function checkNesting(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > LIMITS.nesting) throw tooDeep();
  if (isObject(value)) for (const name in value) checkNesting(value[name], depth + 1);
  else for (const item of Object.values(value)) checkNesting(item, depth + 1);
}

export function parseJson(text: string): unknown {
  checkHead(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw badReply("is not valid JSON");
  }
  checkNesting(value, 1);
  return value;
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

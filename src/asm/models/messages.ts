import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { isObject } from "../wire/json-text.ts";
import { withLineBreaks } from "./fields.ts";

const MAX_MESSAGES = 10;
const MAX_LENGTH = 400;
const MARKUP = /<\/\w|\/>|<!|<\?|<(html|body|br|p)\b|\{\s*\\?"/i;
const STACK_FRAME = /\sat [\w$.<>]+\([\w. ]+(:\d+)?\)/;

/** Where a message may keep its statement, the plainest first. */
const STATEMENTS = [
  "displayMessage",
  "detailedMessage",
  "detailMessage",
  "message",
  "errorMessage",
  "error_description",
  "faultstring",
  "detail",
  "details",
];

/** "Bad Request" and its like, which add nothing to the status. */
const STATUS_NAMES = new Set<unknown>(Object.values(STATUS_CODES));

/** In Java's `toString` of a message, the reason is quoted or bare, and may hold brackets. */
const REASON = /displayMessage=(?:'(.{0,1000}?)'|((?:\[[^[\]]*\]|.)*?))/;
const END_OF_FIELD = /,\s*\w+=|[\]}]+,|['\]})]*\s*$/;
const IN_JAVA_TEXT = new RegExp(`${REASON.source}(?=${END_OF_FIELD.source})`, "gs");

/** The same in an error that another quotes, or that is too broken to parse. */
const IN_DOCUMENT = /"displayMessage" ?: ?"((?:[^"\\]|\\.)*)"|<displayMessage>([^<]*)</g;

/** A statement, and any advice. */
export type Message = string[];

function isWords(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "";
}

/** The messages in a body of any shape: an AsmDetailedMessageList, one message alone, or text. */
export function messagesIn(data: unknown): Message[] {
  if (isWords(data)) return [[data]];
  if (Array.isArray(data)) return data.flatMap(messagesIn);
  if (!isObject(data)) return [];
  const fields = withoutPrefixes(data);
  const listed = messagesIn(fields.messages);
  if (listed.length > 0) return listed;
  const statement = STATEMENTS.map((name) => fields[name]).find(isWords);
  const parts = [statement, fields.responseAction].filter(isWords);
  if (parts.length > 0) return [parts];
  const inner = Object.values(fields).flat().filter(isObject).flatMap(messagesIn);
  if (inner.length > 0) return inner;
  const bare = [fields.error, fields.errors].flat().filter(isWords);
  return messagesIn(bare.filter((words) => !STATUS_NAMES.has(words)));
}

/** An error that the appliance's framework writes can use XML namespaces. */
function withoutPrefixes(data: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(data).map(([name, value]) => [name.replace(/^\w+:/, ""), value]),
  );
}

export const messages = z.unknown().optional().transform(messagesIn);

function reasonsIn(words: string): string[] {
  const found = [...words.matchAll(IN_JAVA_TEXT), ...words.matchAll(IN_DOCUMENT)];
  const reasons = found.map(([, quoted, bare]) => quoted?.replaceAll('\\"', '"') ?? bare ?? "");
  return reasons.length > 0 ? reasons.filter((reason) => reason !== "null") : [words];
}

function sentence(words: string): string {
  const line = words.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (line.length > MAX_LENGTH) return `${line.slice(0, MAX_LENGTH)}…`;
  return /[.!?]$/.test(line) ? line : `${line}.`;
}

/** The messages as plain sentences. One that quotes a document is dropped, as is a stack trace. */
export function showable(found: Message[], redact = (text: string): string => text): string[] {
  const lines = found.map((parts) =>
    parts
      .flatMap((part) => reasonsIn(redact(part)))
      .map((part) => withLineBreaks(part.split(STACK_FRAME)[0] ?? ""))
      .filter((part) => part.trim() && !MARKUP.test(part))
      .map(sentence)
      .join(" "),
  );
  const distinct = [...new Set(lines.filter(Boolean))];
  const more = distinct.length - MAX_MESSAGES;
  return more > 0 ? [...distinct.slice(0, MAX_MESSAGES), `And ${more} more.`] : distinct;
}

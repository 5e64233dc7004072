import { z } from "zod";
import { many, text } from "./fields.ts";

const MAX_MESSAGES = 10;
const MAX_LENGTH = 400;
const MARKUP = /<\/\w|\/>|<!|<\?|<(html|body|br|p)\b|\{\s*\\?"/i;

const message = z
  .object({ displayMessage: text, responseAction: text, detailedMessage: text })
  .transform((wire) => [wire.displayMessage ?? wire.detailedMessage, wire.responseAction]);

/** The `messages` of an AsmDetailedMessageList, each as its statement and its advice. */
export const messages = many(message);

function sentence(words: string): string {
  const line = words.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (line.length > MAX_LENGTH) return `${line.slice(0, MAX_LENGTH)}…`;
  return /[.!?]$/.test(line) ? line : `${line}.`;
}

/** The messages as plain sentences. One that quotes a document is dropped. */
export function showable(
  found: z.output<typeof messages>,
  redact: (text: string) => string,
): string[] {
  const lines = found.map((parts) =>
    parts
      .map((part) => redact(part ?? ""))
      .filter((part) => part.trim() && !MARKUP.test(part))
      .map(sentence)
      .join(" "),
  );
  const distinct = [...new Set(lines.filter(Boolean))];
  const more = distinct.length - MAX_MESSAGES;
  return more > 0 ? [...distinct.slice(0, MAX_MESSAGES), `And ${more} more.`] : distinct;
}

import { type AsmError, badReply } from "../error.ts";
import { LIMITS, tooDeep } from "../limits.ts";

const COMMENT = /<!--.*?-->|<\?.*?\?>/s;
const CDATA = /<!\[CDATA\[.*?]]>/s;
const TAG = /<[^!?<>"'][^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/;
/** A `<` that opens none of them matches alone. */
const MARKUP = new RegExp(`${TAG.source}|${COMMENT.source}|${CDATA.source}|<`, "gs");
const COMMENT_OR_CDATA = new RegExp(`(${CDATA.source})|${COMMENT.source}`, "gs");
const LEADING_BLANKS = new RegExp(`\\s+|${COMMENT.source}`, "gsy");

export function malformed(): AsmError {
  return badReply("is not well-formed XML");
}

/** The parser would look for attributes in an instruction, and so trip over an apostrophe. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_CDATA, (_all, cdata?: string) => cdata ?? "<!---->");
}

function requireBlank(outside: string): void {
  if (outside.replace(LEADING_BLANKS, "") !== "") throw malformed();
}

/**
 * Finds the elements of the root, since fast-xml-parser reads only whole texts. On the way it
 * refuses what that would let pass: a DOCTYPE, deep nesting, and anything beside the one root.
 */
export function* outline(text: string): Generator<Span> {
  let depth = 0;
  let start = 0;
  for (const { 0: markup, index } of text.matchAll(MARKUP)) {
    if (markup === "<") {
      const isDoctype = text.startsWith("<!DOCTYPE", index);
      throw isDoctype ? badReply("holds a DOCTYPE, which is never read") : malformed();
    }
    if (markup[1] === "!" || markup[1] === "?") continue;
    const closes = markup[1] === "/";
    if (!closes) {
      if (depth === 0) requireBlank(text.slice(0, index));
      if (depth === 1) start = index;
      if (++depth > LIMITS.nesting) throw tooDeep();
    }
    if (!closes && !markup.endsWith("/>")) continue;
    const end = index + markup.length;
    if (--depth === 1) yield [start, end];
    if (depth > 0) continue;
    requireBlank(text.slice(end));
    return;
  }
  throw malformed();
}

/** A stretch of a text: from its first character to the one after its last. */
export type Span = [start: number, end: number];

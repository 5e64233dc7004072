import { Refusal } from "../../refusal.ts";
import { straighten } from "../../text/matching.ts";
import { unwrap } from "./unwrap.ts";

export interface Token {
  text: string;
  /** It starts with two dashes, or a long one, and not in quotes. */
  isFlag: boolean;
  isQuoted: boolean;
}

// A single quote only opens at the start of a word or a value, and only closes at the end of one,
// so that an apostrophe inside a word is part of it.
const PIECE = /"[^"]*"|(?<=^|[ =`*])'.*?'(?=[ =`*]|$)|[^ ]/g;
const DASHES = /^(?:-*[—–―‒−]-*|--)(?=\p{L})/u;

interface Piece {
  text: string;
  isQuoted: boolean;
}

/** Splits the text of a command, as Slack delivers it, into words. */
export function tokenize(raw: string): Token[] {
  const words = dropBold(split(straighten(unwrap(raw))));
  const tokens = words.filter((word) => word.length > 0).map(toToken);
  return tokens[0]?.text === "/asm" ? tokens.slice(1) : tokens;
}

function split(text: string): Piece[][] {
  const words: Piece[][] = [];
  let end = -1;
  for (const { 0: match, index } of text.matchAll(PIECE)) {
    if (match === '"')
      throw new Refusal("usage", 'A quote (") is opened but never closed. Close it.');
    if (index !== end) words.push([]);
    end = index + match.length;
    const isQuoted = match.length > 1;
    const isEdge =
      /^[`*]*( |$)/.test(text.slice(end)) || words.at(-1)?.every((piece) => piece.text === "*");
    if (match !== "`" || !isEdge)
      words.at(-1)?.push({ text: isQuoted ? match.slice(1, -1) : match, isQuoted });
  }
  return words;
}

/** Pasted `*bold*` loses its stars. A lone star, as in `web-*`, is part of its word. */
function dropBold(words: Piece[][]): Piece[][] {
  const isStar = (piece: Piece | undefined): boolean => piece?.text === "*" && !piece.isQuoted;
  let opened: Piece[] | undefined;
  for (const word of words.filter((each) => each.length > 1)) {
    if (!opened && isStar(word[0])) opened = word;
    if (!opened || !isStar(word.at(-1))) continue;
    word.pop();
    opened.shift();
    opened = undefined;
  }
  return words;
}

function toToken(word: Piece[]): Token {
  const text = word.map((piece) => piece.text).join("");
  if (word[0]?.isQuoted) return { text, isFlag: false, isQuoted: true };
  return { text: text.replace(DASHES, "--"), isFlag: DASHES.test(text), isQuoted: false };
}

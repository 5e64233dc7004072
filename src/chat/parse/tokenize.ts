import { straighten } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { asProse, MARKUP, unwrap } from "./unwrap.ts";

export interface Token {
  text: string;
  /** As part of free text, where mentions and links read differently. */
  prose: string;
  /** As it would be typed again, with its quotes. */
  source: string;
  /** It starts with two dashes, or a long one, and not in quotes. */
  isFlag: boolean;
  isQuoted: boolean;
}

// A single quote only opens at the start of a word or a value, and only closes at the end of one,
// so that an apostrophe inside a word is part of it.
const QUOTED = /"[^"]*"|(?<=^|[ =`*])'.*?'(?=[ =`*]|$)/g;
const PIECE = new RegExp(`${QUOTED.source}|${MARKUP.source}|[^ ]`, "g");
const DASHES = /^(?:-*[—–―‒−]-*|--)(?=\p{L})/u;

interface Piece {
  text: string;
  source: string;
  isQuoted: boolean;
}

/** Operators may give it any name. */
export const SLASH_COMMAND = /^\/[\p{L}\p{N}_-]+$/u;

/** Splits the text of a command, as Slack delivers it, into words. */
export function tokenize(raw: string): Token[] {
  return withoutSlashCommand(wordsOf(straighten(freeFlags(raw))));
}

/** The words of each line, and of each part between `;` or `&&`. What was in quotes is one blank. */
export function statementsOf(raw: string): Token[][] {
  const lines = freeFlags(raw).split(/[\n\r\v\f\u0085\u2028\u2029]/);
  // Two stray quotes, as in 3.5", can pair up across the start of another command.
  const blank = (quoted: string): string => (/\v \/[\w-]+ \w/.test(quoted) ? quoted : "_");
  const bare = unwrap(lines.map(straighten).join(" \v ").replace(QUOTED, blank));
  const [first = [], ...others] = bare
    .replace(/(?<=[^\s/`*])(?=\/asm )/gi, " ")
    .split(/[;\v]|&&|\|\|| [&|] /)
    .map((statement) => wordsOf(statement.replace(/^(?:[\s>•$`]|[-*] |\d+[.)] )+|"/g, "")))
    .filter((words) => words.length > 0);
  return [withoutSlashCommand(first), ...others];
}

function withoutSlashCommand(tokens: Token[]): Token[] {
  return SLASH_COMMAND.test(tokens[0]?.text ?? "") ? tokens.slice(1) : tokens;
}

/** A link can grow over what is typed after it, and `--dry-run` must not vanish into its label. */
function freeFlags(raw: string): string {
  return raw.replace(MARKUP, (whole, target: string, label = "") => {
    const at = label.search(/(^|\s)(--|[—–―‒−])\p{L}/u);
    return at === -1 ? whole : `<${target}|${label.slice(0, at)}> ${label.slice(at)}`;
  });
}

function wordsOf(text: string): Token[] {
  return dropBold(split(text))
    .filter((word) => word.length > 0)
    .map(toToken);
}

function split(text: string): Piece[][] {
  const words: Piece[][] = [];
  let end = -1;
  for (const { 0: match, index } of text.matchAll(PIECE)) {
    if (match === '"')
      throw new Refusal("usage", 'A quote (") is opened but never closed. Close it.');
    if (index !== end) words.push([]);
    end = index + match.length;
    const isQuoted = match.length > 1 && !match.startsWith("<");
    const isEdge =
      /^[`*]*( |$)/.test(text.slice(end)) || words.at(-1)?.every((piece) => piece.text === "*");
    if (match !== "`" || !isEdge)
      words.at(-1)?.push({ text: isQuoted ? match.slice(1, -1) : match, source: match, isQuoted });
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
  const raw = word.map((piece) => piece.text).join("");
  const isQuoted = word[0]?.isQuoted ?? false;
  const isFlag = !isQuoted && DASHES.test(raw);
  const typed = isFlag ? raw.replace(DASHES, "--") : raw;
  const source = word
    .map((piece) => piece.source)
    .join("")
    .replace(DASHES, "--");
  return { text: unwrap(typed), prose: asProse(typed), source, isFlag, isQuoted };
}

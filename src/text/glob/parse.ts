/** Its message says what is wrong with a pattern, and what to write instead. */
export class GlobError extends Error {
  static unpaired(bracket: string): GlobError {
    const advice = `Pair it, or write \\${bracket} for the character itself.`;
    return new GlobError(`A ${bracket} has no partner. ${advice}`);
  }
}

/** `@(a|b)`, `?(a)`, `*(a)`, `+(a)` or `!(a)`. */
export interface Group {
  type: "group";
  sign: string;
  choices: Element[][];
}

export interface Letter {
  type: "letter";
  letter: string;
}

/** `[a-c]` or `?`. */
export interface LetterSet {
  type: "set";
  members: RegExp;
}

export type Element = Letter | LetterSet | Group | { type: "star" };

const CLASSES = new Map(
  Object.entries({
    alnum: "\\p{L}\\p{Nd}",
    alpha: "\\p{L}",
    ascii: "\\x00-\\x7f",
    blank: " \\t",
    cntrl: "\\p{Cc}",
    digit: "0-9",
    graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
    lower: "\\p{Ll}",
    print: "\\P{Cc}",
    punct: "\\p{P}\\p{S}",
    space: "\\s",
    upper: "\\p{Lu}",
    word: "\\p{L}\\p{Nd}_",
    xdigit: "0-9a-f",
  }),
);

const ANY: Element = { type: "set", members: /./su };

/** The letters of a name or a pattern, as they are compared. */
export function lettersOf(text: string): string[] {
  return Array.from(text.normalize("NFC"), (letter) => letter.toLowerCase());
}

/** Reads a pattern whose braces have been expanded. */
export function parseGlob(pattern: string): Element[] {
  return readSequence([...pattern.normalize("NFC")], false);
}

/** Each of these takes what it reads off the front of `rest`. */
function readSequence(rest: string[], isInGroup: boolean): Element[] {
  const elements: Element[] = [];
  // Plain parentheses pair up inside a group, so that `@(db (old)|web)` ends where it should.
  let depth = 0;
  for (let next = rest[0]; next !== undefined; next = rest[0]) {
    if (isInGroup && depth === 0 && "|)".includes(next)) break;
    if (next === "(") depth++;
    if (next === ")") depth--;
    elements.push(readElement(rest));
  }
  return elements;
}

function readElement(rest: string[]): Element {
  const [first = "", second] = rest;
  if (second === "(" && "@?*+!".includes(first)) return readGroup(rest);
  if (first === "[") return readSet(rest);
  const letter = readLetter(rest).toLowerCase();
  if (first === "*") return { type: "star" };
  return first === "?" ? ANY : { type: "letter", letter };
}

function readLetter(rest: string[]): string {
  if (rest[0] === "\\") rest.shift();
  const letter = rest.shift();
  if (letter !== undefined) return letter;
  throw new GlobError("It ends in a backslash. Write \\\\ for the character itself.");
}

function readGroup(rest: string[]): Group {
  const [sign = ""] = rest.splice(0, 2);
  const choices: Element[][] = [];
  for (;;) {
    choices.push(readSequence(rest, true));
    const end = rest.shift();
    if (end === undefined) throw GlobError.unpaired("(");
    if (end === ")") return { type: "group", sign, choices };
  }
}

function readSet(rest: string[]): Element {
  rest.shift();
  const isNegated = rest[0] === "!" || rest[0] === "^";
  if (isNegated) rest.shift();
  let members = "";
  // A ] that comes first is a member.
  do {
    if (rest.length === 0) throw GlobError.unpaired("[");
    members += rest[0] === "[" && /[:=.]/.test(rest[1] ?? "") ? readClass(rest) : readRange(rest);
  } while (rest[0] !== "]");
  rest.shift();
  return { type: "set", members: new RegExp(`[${isNegated ? "^" : ""}${members}]`, "iu") };
}

function readClass(rest: string[]): string {
  const [whole = "", name = "", , letter] =
    /^\[(?::(\w+):|([=.])(.)\2)\]/u.exec(rest.join("")) ?? [];
  const members = letter === undefined ? CLASSES.get(name) : inRegExp(letter);
  rest.splice(0, [...whole].length);
  if (members !== undefined) return members;
  throw new GlobError(`It has an unknown class. Use one of: ${[...CLASSES.keys()].join(", ")}.`);
}

function readRange(rest: string[]): string {
  const first = readLetter(rest);
  if (rest[0] !== "-" || (rest[1] ?? "]") === "]") return inRegExp(first);
  rest.shift();
  const last = readLetter(rest);
  if (codeOf(first) <= codeOf(last)) return `${inRegExp(first)}-${inRegExp(last)}`;
  const advice = "Put the lower first; for numbers above 9, write {1..12}.";
  throw new GlobError(`The range ${first}-${last} runs backwards. ${advice}`);
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0;
const inRegExp = (letter: string): string => `\\u{${codeOf(letter).toString(16)}}`;

import querystring from "node:querystring";
import { characterOf } from "../wire/xml-references.ts";

/** A text with some of its escapes undone. */
export interface Reading {
  text: string;
  /** Where a position of `text` lies in the text that the appliance wrote. */
  origin(at: number): number;
}

type Escaping = [escapes: RegExp, undo: (escaped: string) => string | undefined];

const IN_URL = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+/gi;
const BACKSLASHED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function unbackslashed(escaped: string): string {
  const name = escaped.slice(1);
  if (name.length > 1) return String.fromCharCode(Number.parseInt(name.slice(1), 16));
  return BACKSLASHED[name] ?? name;
}

const ESCAPINGS: Escaping[] = [
  [/&#?\w+;/g, characterOf],
  [IN_URL, querystring.unescape],
  // A form's spaces. A URL's path keeps its plus signs, so both readings are needed.
  [new RegExp(`${IN_URL.source}|\\+`, "gi"), (it) => querystring.unescape(it.replace("+", " "))],
  // JSON, and the quoting of Ruby and of shells.
  [/\\(?:u[\da-f]{4}|.)/gi, unbackslashed],
  // An apostrophe inside single quotes, in a shell, and in PowerShell or SQL.
  [/'(?:\\'|"'")?'/g, () => "'"],
];

/** As when a log line quotes the JSON that was inside an XML document. */
const LAYERS = 2;

function undone(outer: Reading, [escapes, undo]: Escaping): Reading {
  const plain = (escaped: string): string => undo(escaped) ?? escaped;
  let starts: number[] | undefined;
  // Most texts hold no secret, so the way back is worked out only when it is asked for.
  const wayBack = (): number[] => {
    const found: number[] = [];
    let from = 0;
    for (const { 0: escaped, index } of outer.text.matchAll(escapes)) {
      while (from < index + plain(escaped).length) found.push(from++);
      from = index + escaped.length;
    }
    while (from < outer.text.length) found.push(from++);
    return found;
  };
  return {
    text: outer.text.replace(escapes, plain),
    origin(at) {
      starts ??= wayBack();
      return outer.origin(starts[at] ?? outer.text.length);
    },
  };
}

/** The text as it is, and as it reads under each way of escaping. */
export function readingsOf(text: string): Reading[] {
  const readings = new Map<string, Reading>([[text, { text, origin: (at) => at }]]);
  for (let layer = 0; layer < LAYERS && /[&%+\\']/.test(text); layer++) {
    const inner = [...readings.values()].flatMap((it) => ESCAPINGS.map((way) => undone(it, way)));
    for (const reading of inner)
      if (!readings.has(reading.text)) readings.set(reading.text, reading);
  }
  return [...readings.values()];
}

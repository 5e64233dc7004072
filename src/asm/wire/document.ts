import { badReply } from "../error.ts";
import { JsonPart } from "./json-part.ts";
import { isObject, parseJson, parseJsonExactly } from "./json-text.ts";
import type { Fields, Format, Part } from "./part.ts";
import { parseXml } from "./read-xml.ts";
import { XmlPart } from "./xml-part.ts";
import { writable, xmlData } from "./xml-tree.ts";

/**
 * A whole document, exactly as it came. It can hold passwords, so its text is a private field,
 * which neither a logger nor `JSON.stringify` sees.
 */
export class AsmDocument {
  readonly format: Format;
  readonly #text: string;

  constructor(format: Format, text: string) {
    this.format = format;
    this.#text = text;
  }

  /** The text with any secrets in it. */
  reveal(): string {
    return this.#text;
  }

  data(): unknown {
    return this.format === "xml" ? xmlData(parseXml(this.#text)) : parseJson(this.#text);
  }

  /** An editable copy. The document itself never changes. */
  draft(): Part {
    if (this.format === "xml") return new XmlPart(writable(parseXml(this.#text)));
    const object = parseJsonExactly(this.#text);
    if (!isObject(object)) throw badReply("is not a JSON object");
    return new JsonPart(object);
  }
}

/** A model to read, and the document to send back when changing it. */
export interface Fetched<T> {
  model: T;
  document: AsmDocument;
}

/** `root` names the XML element; JSON has no such name. */
export function newDraft(format: Format, root: string, fields: Fields): Part {
  const draft =
    format === "xml" ? new XmlPart({ name: root, attributes: {}, children: [] }) : new JsonPart({});
  draft.set(fields);
  return draft;
}

export function edited(fetched: Fetched<unknown>, fields: Fields): Part {
  const draft = fetched.document.draft();
  draft.set(fields);
  return draft;
}

export function documentOf(draft: Part): AsmDocument {
  return new AsmDocument(draft.format, draft.serialize());
}

/** A bare array in JSON, and in XML a root named in the plural. */
export function listDocument(format: Format, item: string, items: readonly Fields[]): AsmDocument {
  if (format === "json") return new AsmDocument(format, JSON.stringify(items));
  return documentOf(newDraft(format, `${item}s`, { [item]: items }));
}

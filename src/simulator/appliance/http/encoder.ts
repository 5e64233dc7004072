import type { Doc } from "../document.ts";
import type { Format } from "../wire/format.ts";
import { writeXml, XML_DECLARATION } from "../wire/write-xml.ts";
import type { Fault } from "./faults.ts";
import { pageOf } from "./page.ts";
import type { ListReply, Reply } from "./reply.ts";

export interface Encoded {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

const COMMA = Buffer.from(",");

/** Turns replies into bytes. A frozen row cannot change, so its bytes are kept. */
export class Encoder {
  readonly #maxPageSize: number;
  readonly #rows = { json: new WeakMap<Doc, Buffer>(), xml: new WeakMap<Doc, Buffer>() };
  readonly #lastLists = new Map<string, { parts: Buffer[]; body: Buffer }>();

  constructor(maxPageSize: number) {
    this.#maxPageSize = maxPageSize;
  }

  encode(reply: Reply, format: Format, fault: Fault | undefined): Encoded {
    const { status } = reply;
    const headers = { "content-type": `application/${format}` };
    switch (reply.kind) {
      case "empty":
        return { status, headers: {}, body: Buffer.alloc(0) };
      case "text": {
        const body = Buffer.from(reply.content);
        return { status, headers: { "content-type": reply.contentType }, body };
      }
      case "document":
        return { status, headers, body: encodeDocument(reply.root, reply.doc, format) };
      case "list": {
        const body = this.#encodeList(reply, pageOf(reply, this.#maxPageSize, fault), format);
        const total = { "x-dell-collection-total-count": String(reply.rows.length) };
        return { status, headers: { ...headers, ...total }, body };
      }
    }
  }

  #encodeList({ root, item, rows, isWrapped }: ListReply, page: Doc[], format: Format): Buffer {
    if (isWrapped) return encodeDocument(root, { totalRecords: rows.length, [item]: page }, format);
    const parts = page.map((row) => this.#encodeRow(item, row, format));
    const key = `${format} ${root}`;
    const last = this.#lastLists.get(key);
    if (last?.parts.length === parts.length && last.parts.every((part, i) => part === parts[i])) {
      return last.body;
    }
    const body = joinRows(root, parts, format);
    this.#lastLists.set(key, { parts, body });
    return body;
  }

  #encodeRow(item: string, row: Doc, format: Format): Buffer {
    const known = this.#rows[format].get(row);
    if (known) return known;
    const bytes = Buffer.from(format === "json" ? JSON.stringify(row) : writeXml(item, row));
    if (Object.isFrozen(row)) this.#rows[format].set(row, bytes);
    return bytes;
  }
}

function encodeDocument(root: string, doc: Doc, format: Format): Buffer {
  return Buffer.from(
    format === "json" ? JSON.stringify(doc) : XML_DECLARATION + writeXml(root, doc),
  );
}

function joinRows(root: string, rows: Buffer[], format: Format): Buffer {
  if (format === "xml") {
    const opening = Buffer.from(`${XML_DECLARATION}<${root}>`);
    return Buffer.concat([opening, ...rows, Buffer.from(`</${root}>`)]);
  }
  const separated = rows.flatMap((row) => [COMMA, row]).slice(1);
  return Buffer.concat([Buffer.from("["), ...separated, Buffer.from("]")]);
}

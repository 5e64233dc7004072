import { createHash } from "node:crypto";
import type { z } from "zod";
import { badReply } from "../error.ts";
import { problemIn } from "../models/fields.ts";
import { isObject } from "../wire/json-text.ts";
import { documentIn, type Payload } from "../wire/payload.ts";
import { type ListName, ROW_SCHEMAS, type RowOf } from "./row-schemas.ts";

export interface Skipped {
  id?: string | undefined;
  reason: string;
}

/** `key` tells a repeated row from a new one. */
export type Row<T> = { key: string; item: T } | { key: string; skipped: Skipped };

const JSON_ENVELOPES = ["credentialList", "deviceGroup", "timeZones", "timeZone"];
const NOT_ROWS = new Set(["totalRecords", "totalCount", "paging", "link"]);

function recordsIn(payload: Payload): unknown[] {
  const document = documentIn(payload);
  if (!document) return [];
  const data = document.data();
  if (Array.isArray(data)) return data;
  if (typeof data === "string" && data.trim() === "") return [];
  if (!isObject(data)) throw badReply("is not a list");
  const fields = Object.keys(data).filter((name) => !NOT_ROWS.has(name));
  const isEnvelope =
    fields.some((name) => JSON_ENVELOPES.includes(name)) || data.totalRecords === 0;
  if (document.format === "json" && !isEnvelope) throw badReply("is not a list");
  return fields.flatMap((name) => data[name] ?? []);
}

function idOf(record: unknown): string | undefined {
  const id = isObject(record) ? (record.id ?? record.refId) : undefined;
  return (typeof id === "string" && id) || (typeof id === "number" ? String(id) : undefined);
}

function digestOf(record: unknown): string {
  return createHash("sha256").update(JSON.stringify(record)).digest("base64");
}

function rowOf<T>(schema: z.ZodType<T>, record: unknown): Row<T> {
  const result = schema.safeParse(record);
  if (result.success) return { key: idOf(result.data) ?? digestOf(record), item: result.data };
  const id = idOf(record);
  const reason = `The row ${problemIn(result.error)}.`;
  return { key: id ?? digestOf(record), skipped: { id, reason } };
}

/** From a reply's bytes to cut-down rows. It is pure, so that any thread can run it. */
export function decodeRows<N extends ListName>(name: N, payload: Payload): Row<RowOf[N]>[] {
  const schema = ROW_SCHEMAS[name];
  return recordsIn(payload).map((record) => rowOf(schema, record));
}

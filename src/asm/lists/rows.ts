import { createHash } from "node:crypto";
import type { z } from "zod";
import { problemIn } from "../models/fields.ts";
import { isObject } from "../wire/json-text.ts";
import type { Payload } from "../wire/payload.ts";
import { mapRecords } from "./records.ts";
import { type ListName, ROW_SCHEMAS, type RowOf, UNREAD } from "./row-schemas.ts";

/** A row that is no record, or has no id that can be used. */
export interface Skipped<T = unknown> {
  id?: string | undefined;
  reason: string;
  /** The path of the field at fault. A row that is no record has none. */
  field?: string | undefined;
  /** The rest of the row, as far as it can be read. Its id is a placeholder. */
  known?: T | undefined;
}

/** `key` tells a repeated row from a new one. */
export type Row<T> = { key: string; item: T } | { key: string; skipped: Skipped<T> };

const UNNAMED = "(unnamed)";
const PLACEHOLDERS = { id: UNNAMED, refId: UNNAMED, groupSeqId: UNNAMED, timeZoneId: UNNAMED };

function idOf(record: unknown): string | undefined {
  const id = isObject(record) ? (record.id ?? record.refId) : undefined;
  return (typeof id === "string" && id) || (typeof id === "number" ? String(id) : undefined);
}

function digestOf(record: unknown): string {
  return createHash("sha256").update(JSON.stringify(record)).digest("base64");
}

function rowOf<T>(schema: z.ZodType<T>, record: unknown, isBroken: boolean): Row<T> {
  // What is left of a broken row must not pass for a record, even where no field is required.
  const result = schema.safeParse(isBroken ? "" : record);
  if (result.success) return { key: idOf(result.data) ?? digestOf(record), item: result.data };
  const id = idOf(record);
  const reason = `The row ${problemIn(result.error)}.`;
  const field = result.error.issues[0]?.path.join(".") || undefined;
  const { data: known } = schema.safeParse({ ...(isObject(record) && record), ...PLACEHOLDERS });
  return { key: id ?? digestOf(record), skipped: { id, reason, field, known } };
}

/** From a reply's bytes to cut-down rows. It is pure, so that any thread can run it. */
export function decodeRows<N extends ListName>(name: N, payload: Payload): Row<RowOf[N]>[] {
  const schema = ROW_SCHEMAS[name];
  return mapRecords(payload, (record, isBroken) => rowOf(schema, record, isBroken), UNREAD[name]);
}

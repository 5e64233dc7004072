import type { z } from "zod";

/** Stored JSON is outside data too: it may have been written by another release. */
export function decode<T>(schema: z.ZodType<T>, data: string): T {
  return schema.parse(JSON.parse(data));
}

export function decodeRow<T>(
  schema: z.ZodType<T>,
  row: { data: string } | undefined,
): T | undefined {
  return row && decode(schema, row.data);
}

export function decodeRows<T>(schema: z.ZodType<T>, rows: readonly { data: string }[]): T[] {
  return rows.map(({ data }) => decode(schema, data));
}

/** Outside text for a plain column. PostgreSQL refuses a NUL there, though not escaped in JSON. */
export function asColumn(text: string): string {
  return text.replaceAll("\0", "\uFFFD");
}

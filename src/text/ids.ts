import { createHash, randomBytes } from "node:crypto";

/** A fresh id, short enough to type: `op-3fa85f6457b2`. */
export function newId(prefix: string): string {
  return `${prefix}-${randomBytes(6).toString("hex")}`;
}

/** A stable digest of JSON data, for fingerprints and for ids that follow from their content. */
export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

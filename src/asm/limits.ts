import { AsmError } from "./error.ts";

const MEBIBYTE = 1024 * 1024;

export const LIMITS = {
  /** A list reply: three times a fleet of 5,000 devices. */
  listBytes: 128 * MEBIBYTE,
  /** Any other reply. These are decoded on the calling thread. */
  replyBytes: 16 * MEBIBYTE,
  nesting: 64,
  listRows: 100_000,
} as const;

function pastLimit(problem: string): AsmError {
  const message = `The appliance's reply ${problem}, so it was not read.`;
  return new AsmError({ kind: "too-large", message, delivered: "maybe" });
}

export function tooLong(maxBytes: number): AsmError {
  return pastLimit(`is larger than ${maxBytes / MEBIBYTE} MiB`);
}

export function tooMany(): AsmError {
  return pastLimit(`has more than ${LIMITS.listRows.toLocaleString("en-US")} rows`);
}

export function tooDeep(): AsmError {
  return pastLimit(`is nested more than ${LIMITS.nesting} levels deep`);
}

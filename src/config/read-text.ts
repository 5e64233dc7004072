import { readFileSync } from "node:fs";
import { decodeText } from "../text/decode-text.ts";
import { SetupError } from "../text/refusal.ts";

/** Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readText(file: string): string {
  const text = decodeText(readBytes(file));
  if (text !== undefined) return text.replace(/\r\n?/g, "\n");
  throw new SetupError(`${file} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
}

function readBytes(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : error;
    throw new SetupError(`${file} cannot be read (${code}). Check its path and permissions.`);
  }
}

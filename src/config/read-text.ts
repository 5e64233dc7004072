import { readFileSync } from "node:fs";
import { SetupError } from "../text/refusal.ts";

/** Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readText(file: string): string {
  const bytes = readBytes(file);
  try {
    const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
    return decoder.decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    // A guessed code page would silently change a password.
    throw new SetupError(`${file} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}

function readBytes(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : error;
    throw new SetupError(`${file} cannot be read (${code}). Check its path and permissions.`);
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

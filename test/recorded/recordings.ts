import { readFileSync } from "node:fs";
import { join } from "node:path";

// These are other people's files, which are not part of the project, so `npm test` leaves them out.
export const recordings = process.env.RECORDINGS;

export function recorded(name) {
  return JSON.parse(readFileSync(join(recordings, `${name}.json`), "utf8"));
}

/** Each path at which two JSON values differ, with the second one's value there. */
export function differences(a, b, path = "") {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b ? [] : [[path, b]];
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].flatMap((key) => differences(a[key], b[key], `${path}/${key}`));
}

import { expand } from "brace-expansion";
import { GlobError } from "./parse.ts";

const MOST_ALTERNATIVES = 10_000;

/** The patterns that `{a,b}` and `{01..12..2}` stand for, with every escape still in place. */
export function expandBraces(pattern: string): string[] {
  // The library spends one level of escapes on these characters.
  const escaped = pattern.replace(/\\[\\{},.]/g, "\\\\$&");
  const all = expand(escaped, { max: MOST_ALTERNATIVES + 1, maxLength: Number.POSITIVE_INFINITY });
  if (all.length > MOST_ALTERNATIVES) {
    throw new GlobError(`Its braces stand for more than ${MOST_ALTERNATIVES} names. Use * or ?.`);
  }
  for (const each of all) refuseLeftoverBraces(each);
  return all;
}

/** Bash would take a slip such as `{01..12` letter for letter, and match nothing that was meant. */
function refuseLeftoverBraces(expanded: string): void {
  const bare = expanded.replace(/\\.|\[[{}]\]/gs, "_");
  if (/\{[^{}]*(\.\.|,)[^{}]*\}/.test(bare)) {
    throw new GlobError("Its braces hold no range or list. Write {01..12}, {a..f} or {web,db}.");
  }
  let depth = 0;
  for (const [brace] of bare.matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth < 0) break;
  }
  if (depth !== 0) throw GlobError.unpaired(depth > 0 ? "{" : "}");
}

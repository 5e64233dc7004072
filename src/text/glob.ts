import { LRUCache } from "lru-cache";
import { z } from "zod";
import { expandBraces } from "./glob/braces.ts";
import { spans } from "./glob/match.ts";
import { type Element, GlobError, lettersOf, parseGlob } from "./glob/parse.ts";

const LONGEST = 1000;

/** What costs time to match, and how much of it a pattern may have once its braces are expanded. */
const LIMITS = [
  { what: "wildcards", sign: /[*?[\\]/g, most: 1000 },
  { what: "groups such as @(a|b)", sign: /[@?*+!]\(/g, most: 20 },
];

interface Glob {
  /** What needs no matching, such as all of `db{0001..5000}`. */
  names: Set<string>;
  patterns: Element[][];
}

const globs = new LRUCache<string, Glob | GlobError>({ max: 500, memoMethod: compile });

/**
 * Whether a name matches a pattern as in bash with `extglob`, in any letter case. Names are not
 * paths: a slash or a leading dot is a character like any other.
 */
export function matchesGlob(name: string, pattern: string): boolean {
  const glob = globs.memo(pattern);
  // A stored silence may hold a pattern that would be refused today.
  if (glob instanceof GlobError) return folded(name) === folded(pattern);
  return glob.names.has(folded(name)) || spans(glob.patterns, lettersOf(name));
}

/** Why a pattern cannot be used, with what to write instead. */
export function globProblem(pattern: string): string | undefined {
  const glob = globs.memo(pattern);
  return glob instanceof GlobError
    ? `"${pattern}" is no usable pattern. ${glob.message}`
    : undefined;
}

export const globText = z.string().superRefine((pattern, context) => {
  const message = globProblem(pattern);
  if (message) context.addIssue({ code: "custom", message });
});

/** Whether the text is written as a pattern, and not as one name. */
export function isGlob(text: string): boolean {
  return /[*?[{]|[@+!]\(/.test(text);
}

function compile(pattern: string): Glob | GlobError {
  if (pattern.length > LONGEST)
    return new GlobError(`It has over ${LONGEST} characters. Split it.`);
  try {
    return sorted(expandBraces(pattern));
  } catch (error) {
    if (error instanceof GlobError) return error;
    throw error;
  }
}

function sorted(alternatives: string[]): Glob {
  const names = alternatives.filter((each) => !isGlob(each) && !each.includes("\\"));
  const plain = new Set(names);
  const patterns = alternatives.filter((each) => !plain.has(each));
  for (const { what, sign, most } of LIMITS) {
    if ((patterns.join(" ").match(sign)?.length ?? 0) <= most) continue;
    const cause = `With its braces expanded, it has more than ${most} ${what}.`;
    throw new GlobError(`${cause} Split it, or write [0-9] in place of a long range.`);
  }
  return { names: new Set(names.map(folded)), patterns: patterns.map(parseGlob) };
}

function folded(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

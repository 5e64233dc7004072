import picomatch from "picomatch";

// Names are not paths: a slash, a line break or a parenthesis is a character like any other.
const flatten = (text: string): string => text.replace(/[/\\\n\r\u2028\u2029]/g, "\u2215");
const literal = (pattern: string): string => flatten(pattern).replace(/[()|+"]/g, "\\$&");

/** Whether a name matches a glob (`*`, `?`, `[a-c]`, `{a,b}`), in any letter case. */
export function matchesGlob(name: string, pattern: string): boolean {
  const options = { nocase: true, dot: true, nonegate: true, noextglob: true };
  return picomatch.isMatch(flatten(name), literal(pattern), options);
}

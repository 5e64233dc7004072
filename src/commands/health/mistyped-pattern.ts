import { matchesGlob } from "../../text/glob.ts";
import { nearest } from "../../text/suggest.ts";

/** The runs of plain letters, outside brackets and braces. */
const LITERAL = /(?<![[{(][^\]})]*)[^*?[\]{}()@+!|\\]+/g;
const MOST_TRIED = 50;

/** For a pattern that matches none of the names: one that does, with one run of letters mended. */
export function mendedPattern(glob: string, names: readonly string[]): string | undefined {
  for (const { 0: run, index } of glob.matchAll(LITERAL)) {
    const [before, after] = [glob.slice(0, index), glob.slice(index + run.length)];
    const mended = nearest(run, piecesLike(run, names, index === 0), MOST_TRIED)
      .map((piece) => before + piece + after)
      .find((pattern) => names.some((name) => matchesGlob(name, pattern)));
    if (mended) return mended;
  }
  return undefined;
}

/** Those of the run's own length come first, so that they win a tie. */
function piecesLike(run: string, names: readonly string[], isFirst: boolean): Set<string> {
  const pieces = new Set<string>();
  for (const length of [run.length, run.length + 1, run.length - 1])
    for (const name of names) {
      const last = isFirst ? 0 : name.length - length;
      for (let start = 0; start <= last; start++) pieces.add(name.slice(start, start + length));
    }
  return pieces;
}

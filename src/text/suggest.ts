import { distance } from "fastest-levenshtein";

/** The few candidates that `typed` may have been meant as, best first. */
export function nearest(typed: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = typed.toLowerCase();
  const tolerance = Math.max(2, Math.floor(wanted.length / 3));
  const score = (candidate: string): number => {
    const known = candidate.toLowerCase();
    const edits = distance(wanted, known);
    const isPart = wanted.length > 2 && known.includes(wanted);
    return isPart ? Math.min(edits, tolerance) : edits;
  };
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, score: score(candidate) }))
    .filter(({ score }) => score <= tolerance && score < wanted.length)
    .sort((a, b) => a.score - b.score)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** A sentence to append, with its leading space; empty when nothing is near. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const near = nearest(typed, candidates).map((candidate) => `"${candidate}"`);
  return near.length === 0 ? "" : ` Did you mean ${near.join(" or ")}?`;
}

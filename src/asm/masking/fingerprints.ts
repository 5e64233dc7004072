import { hash } from "node:crypto";
import type { Span } from "../wire/xml-outline.ts";

/**
 * Enough to recognise a secret in a text, and not enough to read it: `length:checksum:digest`.
 * A guess can be tested against one, so keep it as you would a password's hash.
 */
export type Fingerprint = string;

interface Index {
  all: Set<Fingerprint>;
  checksumsByLength: Map<number, Set<number>>;
}

// A checksum slides along a text at no cost, which spares nearly every position a digest.
const CHECKSUMS = 4096;
const weightAt = (text: string, at: number): number => text.charCodeAt(at) ** 3 % 4093;

/** A shorter secret counts only as a whole word, or the words around it would give it away. */
const SHORTEST_INSIDE_WORDS = 6;
const LETTERS = /^[\p{L}\p{N}]{2}$/u;

export function fingerprintOf(secret: string): Fingerprint {
  let sum = 0;
  for (let at = 0; at < secret.length; at++) sum += weightAt(secret, at);
  return `${secret.length}:${sum % CHECKSUMS}:${hash("sha256", secret, "base64").slice(0, 16)}`;
}

const indexes = new WeakMap<readonly Fingerprint[], Index>();

function indexOf(fingerprints: readonly Fingerprint[]): Index {
  const known = indexes.get(fingerprints);
  if (known) return known;
  const checksumsByLength: Index["checksumsByLength"] = new Map();
  for (const fingerprint of fingerprints) {
    const [length = 0, checksum = 0] = fingerprint.split(":", 2).map(Number);
    checksumsByLength.set(length, (checksumsByLength.get(length) ?? new Set()).add(checksum));
  }
  const index = { all: new Set(fingerprints), checksumsByLength };
  indexes.set(fingerprints, index);
  return index;
}

function standsOut(text: string, [start, end]: Span): boolean {
  const cutsWord = (at: number): boolean => at > 0 && LETTERS.test(text.slice(at - 1, at + 1));
  return end - start >= SHORTEST_INSIDE_WORDS || !(cutsWord(start) || cutsWord(end));
}

/** Where the text holds a secret that has one of the fingerprints. */
export function matchesIn(text: string, fingerprints: readonly Fingerprint[]): Span[] {
  const { all, checksumsByLength } = indexOf(fingerprints);
  const sums = [0];
  for (let at = 0; at < text.length; at++) sums.push((sums[at] ?? 0) + weightAt(text, at));
  const spans: Span[] = [];
  for (const [length, checksums] of checksumsByLength) {
    for (let start = 0, end = length; end <= text.length; start++, end++) {
      const mayMatch = checksums.has(((sums[end] ?? 0) - (sums[start] ?? 0)) % CHECKSUMS);
      if (mayMatch && all.has(fingerprintOf(text.slice(start, end)))) spans.push([start, end]);
    }
  }
  return spans.filter((span) => standsOut(text, span));
}

import { LIMITS, tooMany } from "../limits.ts";
import type { Row, Skipped } from "./rows.ts";

export interface Listing<T> {
  items: T[];
  /** False when rows may be missing, so that a record's absence proves nothing. */
  complete: boolean;
  skipped: Skipped<T>[];
  /** The list was read to its end, and only `skipped` keeps it from being complete. */
  onlySkipped?: true;
}

export interface Page<T> {
  rows: Row<T>[];
  total: number | undefined;
  /** It has no rows, but does not show that there are none. */
  isInDoubt: boolean;
}

/** The page size that the guide promises. */
export const DEFAULT_PAGE_ROWS = 50;

function listingOf<T>(seen: Map<string, Row<T>>, reachedEnd: boolean): Listing<T> {
  const items: T[] = [];
  const skipped: Skipped<T>[] = [];
  for (const row of seen.values()) {
    if ("item" in row) items.push(row.item);
    else skipped.push(row.skipped);
  }
  if (!reachedEnd || skipped.length === 0) return { items, skipped, complete: reachedEnd };
  return { items, skipped, complete: false, onlySkipped: true };
}

/** Damaged rows can look alike. Each counts, or the list would never reach its stated total. */
function noteRows<T>(seen: Map<string, Row<T>>, rows: Row<T>[]): Map<string, Row<T>> {
  const alike = new Map<string, number>();
  for (const row of rows) {
    if ("skipped" in row) alike.set(row.key, (alike.get(row.key) ?? 0) + 1);
    seen.set("item" in row ? row.key : `${row.key} ${alike.get(row.key)}`, row);
  }
  return seen;
}

export function wholeListing<T>({ rows, isInDoubt }: Page<T>): Listing<T> {
  return listingOf(noteRows(new Map(), rows), !isInDoubt);
}

/**
 * Reads until the stated total is reached or, without one, until a page comes up short of an
 * earlier one. The offset counts distinct rows, so that repeats cannot push it past any.
 */
export async function readPages<T>(
  read: (offset: number) => Promise<Page<T>>,
): Promise<Listing<T>> {
  const seen = new Map<string, Row<T>>();
  let total: number | undefined;
  let longest = 0;
  for (;;) {
    const before = seen.size;
    const page = await read(before);
    noteRows(seen, page.rows);
    if (seen.size > LIMITS.listRows) throw tooMany();
    // A total that shrinks means that rows have moved up, perhaps past the offset.
    if (page.total !== undefined) total = Math.max(total ?? 0, page.total);
    const stalled = seen.size === before;
    if (total !== undefined) {
      if (seen.size >= total || stalled) return listingOf(seen, seen.size >= total);
    } else if (page.rows.length === 0 || page.rows.length < longest) {
      return listingOf(seen, !page.isInDoubt);
    } else if (stalled) {
      // The offset is ignored. Only a list too short to have been cut is known to be whole.
      return listingOf(seen, longest < DEFAULT_PAGE_ROWS);
    }
    longest = Math.max(longest, page.rows.length);
  }
}

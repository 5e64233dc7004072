import type { Listing } from "../../asm/index.ts";
import type { Unreadable } from "../../store/sweeps.ts";
import { faultOf, readEach, requireWhole } from "./evidence.ts";
import { type Identified, nameOf, partlyRead, skippedRow, unreadable } from "./unreadable.ts";

export interface Surveyed<T> {
  /** The record, as far as it could be read. */
  known: T;
  /** Set if that is not all of it. */
  damage?: Unreadable | undefined;
}

/**
 * Every record of a list, the damaged ones too, for a plan to judge. `read` gives the record that
 * a row stands for, or nothing if it has gone.
 */
export async function survey<T extends Identified & { id: string }>(
  plural: string,
  listing: Listing<T>,
  question: string,
  read: (row: T) => Promise<T | "gone"> | T,
): Promise<Surveyed<T>[]> {
  requireWhole(plural, listing, `tell ${question}`);
  const listed = await readEach(listing.items, async (_, row): Promise<Surveyed<T>[]> => {
    try {
      const known = await read(row);
      return known === "gone" ? [] : [{ known, damage: partlyRead(known) }];
    } catch (error) {
      return [{ known: row, damage: unreadable(row, faultOf(error)) }];
    }
  });
  const skipped = listing.skipped.flatMap((row) =>
    row.known ? [{ known: row.known, damage: skippedRow(row) }] : [],
  );
  return [...listed.flat(), ...skipped];
}

export function surveyedName({ known, damage }: Surveyed<{ name: string }>): string {
  return damage ? (damage.names[0] ?? nameOf(damage)) : known.name;
}

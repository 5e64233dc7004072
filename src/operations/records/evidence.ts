import { unlessMissing } from "../../asm/error.ts";
import { AsmError, type Listing } from "../../asm/index.ts";
import { Refusal } from "../../text/refusal.ts";
import { isWhole } from "./listing-problem.ts";
import { asFault, type Identified, skippedRow, unreadableRefusal } from "./unreadable.ts";

const READS_AT_ONCE = 4;
const RECORD_FAULTS = ["bad-reply", "not-found", "rejected", "too-large"];

/** What a read by id gives, or a refusal if the thing has gone since it was looked up. */
export async function existing<T>(noun: string, read: Promise<T>): Promise<T> {
  const found = await read.catch(unlessMissing);
  if (found) return found;
  throw new Refusal("not-found", `That ${noun} no longer exists on the appliance.`);
}

/** For a list that a plan rests on, where a missing row could hide a harm or a clash. */
export function requireWhole(plural: string, listing: Listing<unknown>, aim: string): void {
  if (isWhole(listing)) return;
  const cause = `The appliance's list of ${plural} came back incomplete, so I cannot ${aim}.`;
  throw new Refusal("unavailable", `${cause} Try again in a moment.`);
}

/** With what is known of the unreadable rows, for a question that needs no id. */
export function everyRow<T>({ items, skipped }: Listing<T>): T[] {
  return [...items, ...skipped.flatMap(({ known }) => known ?? [])];
}

/** All the items that fit. An unreadable row stands in the way only if what is left of it fits. */
export function allOf<T extends object>(
  plural: string,
  listing: Listing<T>,
  fits: (item: T) => boolean,
): T[] {
  requireWhole(plural, listing, "plan this");
  const doubtful = listing.skipped.find(({ known }) => known && fits(known));
  if (!doubtful) return listing.items.filter(fits);
  const doubt = `I cannot plan this: it is among the ${plural} concerned`;
  throw unreadableRefusal(skippedRow(doubtful), doubt);
}

/** Only a whole list proves that something is gone, and only if no unreadable row has its name. */
export function lacks(listing: Listing<Identified>, id: string, name?: string): boolean {
  const mayBeIt = name && listing.skipped.some((row) => skippedRow(row).names.includes(name));
  return isWhole(listing) && !mayBeIt && !listing.items.some((item) => item.id === id);
}

/**
 * For `.catch`: what is wrong with one record that was asked for by its id. A failure that is not
 * of that record, such as a timeout or a gateway's, is thrown again.
 */
export function faultOf(error: unknown): string {
  if (!(error instanceof AsmError)) throw error;
  const { kind, status } = error;
  if (!RECORD_FAULTS.includes(kind) && status !== 500) throw error;
  return asFault(error);
}

/** Reads each by id, a few at a time, so that a long list does not swamp the appliance. */
export async function readEach<Row extends { id: string }, T>(
  rows: readonly Row[],
  read: (id: string, row: Row) => Promise<T>,
): Promise<T[]> {
  const records: T[] = [];
  for (let start = 0; start < rows.length; start += READS_AT_ONCE) {
    const batch = rows.slice(start, start + READS_AT_ONCE);
    records.push(...(await Promise.all(batch.map((row) => read(row.id, row)))));
  }
  return records;
}

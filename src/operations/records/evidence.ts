import type { Listing } from "../../asm/index.ts";
import { listingProblem } from "../../notifications/listing-problem.ts";
import { Refusal } from "../../refusal.ts";
import { unlessMissing } from "../unless-missing.ts";

const READS_AT_ONCE = 4;

/** What a read by id gives, or a refusal if the thing has gone since it was looked up. */
export async function existing<T>(noun: string, read: Promise<T>): Promise<T> {
  const found = await read.catch(unlessMissing);
  if (found) return found;
  throw new Refusal("not-found", `That ${noun} no longer exists on the appliance.`);
}

/** The items of a list that a plan rests on, where a missing row could hide a harm or a clash. */
export function allOf<T>(plural: string, listing: Listing<T>): T[] {
  if (listing.complete) return listing.items;
  const cause = `I need all of the appliance's ${plural} to plan this. ${listingProblem(listing)}`;
  throw new Refusal("unavailable", `${cause} Try again in a moment.`);
}

/** Only a complete list proves that something is gone. */
export function lacks({ items, complete }: Listing<{ id: string }>, id: string): boolean {
  return complete && !items.some((item) => item.id === id);
}

/** Reads each by id, a few at a time, so that a long list does not swamp the appliance. */
export async function readEach<T>(
  rows: readonly { id: string }[],
  read: (id: string) => Promise<T>,
): Promise<T[]> {
  const records: T[] = [];
  for (let start = 0; start < rows.length; start += READS_AT_ONCE) {
    const batch = rows.slice(start, start + READS_AT_ONCE);
    records.push(...(await Promise.all(batch.map(({ id }) => read(id)))));
  }
  return records;
}

import type { Listing } from "../../asm/index.ts";
import { type Identified, listUnreadable, partlyRead, skippedRow } from "./unreadable.ts";

/** Whether every row came, be it readable or not. */
export function isWhole({ complete, onlySkipped }: Listing<unknown>): boolean {
  return onlySkipped ?? complete;
}

/** What a list lacks or could not give in full, in sentences. */
export function listingProblem(listing: Listing<object>): string | undefined {
  const items: Identified[] = listing.items;
  const damaged = items.filter(({ faults }) => faults).flatMap((each) => partlyRead(each) ?? []);
  const problems = [
    !isWhole(listing) && "The appliance's list may be incomplete.",
    listUnreadable(listing.skipped.map(skippedRow)),
    listUnreadable(damaged, " in full"),
  ];
  return problems.filter(Boolean).join(" ") || undefined;
}

import type { Listing } from "../asm/index.ts";
import { count } from "../text/words.ts";

/** Why a list may lack rows, as a sentence. */
export function listingProblem({ complete, skipped }: Listing<unknown>): string | undefined {
  if (skipped.length > 0) return `${count(skipped.length, "record")} could not be read.`;
  return complete ? undefined : "The appliance's list may be incomplete.";
}

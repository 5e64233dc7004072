import type { AsmClient, Listing } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { listingProblem } from "../../operations/records/listing-problem.ts";
import { skippedRow } from "../../operations/records/unreadable.ts";
import type { Needs, Services } from "../../operations/services.ts";
import type { Resource, Unreadable } from "../../store/sweeps.ts";
import { formatDuration } from "../../text/duration.ts";

export interface Loaded<T> {
  /** Undefined when nothing at all is known. */
  items: readonly T[] | undefined;
  /** Why the items may be old or not all there. */
  problem?: string | undefined;
  /** The records that are there, but not among the items. `problem` tells of them too. */
  unreadable?: readonly Unreadable[] | undefined;
}

/** A kind of thing that commands list and find by name. */
export interface Noun<T> {
  singular: string;
  plural: string;
  load(services: Services, appliance: Appliance): Promise<Loaded<T>>;
  /** `load` gives them in the order of their names, which saves sorting thousands again. */
  isSorted?: boolean;
  /** For a name alone: `load` asks no appliance, or its things are not looked for at all. */
  lookUp?: "stored" | "never";
  id(item: T): string;
  name(item: T): string;
  /** What else it can be found by, such as a service tag. */
  aliases?(item: T): (string | undefined)[];
  /** The names of what is in it. Alone, one shows it if nothing else has that name. No change takes one. */
  holds?(item: T): (string | undefined)[];
}

export interface Found<T> {
  appliance: Appliance;
  item: T;
}

/** For a noun that is read from the appliance when asked for. */
export function fromListing<T extends object>(listing: Listing<T>): Loaded<T> {
  return {
    items: listing.items,
    problem: listingProblem(listing),
    unreadable: listing.skipped.map(skippedRow),
  };
}

/** For a noun that the poller keeps in the store, so that asking costs no appliance call. */
export async function fromSweep<T>(
  { store, now }: Needs<"now" | "store">,
  appliance: Appliance,
  resource: Resource,
  items: readonly T[],
): Promise<Loaded<T>> {
  const { readAt, endedAt, problem, unreadable } =
    (await store.sweeps.get(appliance.name, resource)) ?? {};
  if (readAt === undefined) {
    const cause = problem ?? "The first look at it is under way; try again in a moment.";
    return { items: undefined, problem: `I have not read its ${resource} yet. ${cause}` };
  }
  if (readAt === endedAt) return { items, unreadable, problem };
  const age = `This is how it was ${formatDuration(now() - readAt)} ago.`;
  return { items, unreadable, problem: problem && `${problem} ${age}` };
}

/** Named things that are read from the appliance each time. */
export function liveNoun<T extends { id: string; name: string }>(
  singular: string,
  list: (client: AsmClient) => Promise<Listing<T>>,
): Noun<T> {
  return {
    singular,
    plural: `${singular}s`,
    id: ({ id }) => id,
    name: ({ name }) => name,
    load: async (_, { client }) => fromListing(await list(client)),
  };
}

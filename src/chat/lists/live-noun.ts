import type { AsmClient, Listing } from "../../asm/index.ts";
import { fromListing, type Noun } from "./noun.ts";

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

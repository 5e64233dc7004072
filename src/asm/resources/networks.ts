import { z } from "zod";
import { ApiResource } from "../api.ts";
import type { Listing } from "../lists/paging.ts";
import { type Network, network } from "../models/network.ts";
import type { Fetched } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";

/** `ranges` replaces all of them. Giving any address makes the network static by default. */
export type NetworkChanges = {
  [Field in Exclude<keyof Network, "id">]?: Network[Field] | undefined;
};

export interface NewNetwork extends NetworkChanges {
  name: string;
  type: string;
}

const ROOT = "Network";
const ADDRESSING = "staticNetworkConfiguration";

const addresses = z.array(z.ipv4());

function applied(draft: Part, changes: NetworkChanges): Part {
  const { name, description, type, vlanId, ranges } = changes;
  const { gateway, subnet, primaryDns, secondaryDns, dnsSuffix } = changes;
  const ipRange = ranges?.map((range) => ({ startingIp: range.startIp, endingIp: range.endIp }));
  const addressing = { gateway, subnet, primaryDns, secondaryDns, dnsSuffix, ipRange };
  if (Object.values(addressing).some((value) => value !== undefined)) {
    const [existing] = draft.parts(ADDRESSING);
    existing?.set(addressing);
    draft.set({ static: true, [ADDRESSING]: existing ? undefined : addressing });
  }
  draft.set({ name, description, type: type?.toUpperCase(), vlanId, static: changes.static });
  return draft;
}

export class Networks extends ApiResource {
  list(): Promise<Listing<Network>> {
    return this.api.lists.paged("network", [ROOT]);
  }

  get(id: string): Promise<Fetched<Network>> {
    return this.api.get(network, [ROOT, id]);
  }

  async create(details: NewNetwork): Promise<Network | undefined> {
    const body = applied(this.api.draft(ROOT, { static: false }), details);
    return this.api.create(network, [ROOT], body);
  }

  async update({ model, document }: Fetched<Network>, changes: NetworkChanges): Promise<void> {
    await this.api.write("PUT", [ROOT, model.id], applied(document.draft(), changes));
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", [ROOT, id]);
  }

  /**
   * `usageId` is the caller's own name for the reservation, by which it is released. Gives the
   * addresses, or none if the reply does not name them: Dell's own deployer reads them from a JSON
   * list, but the guide has an empty reply.
   */
  async reserve(networkId: string, count: number, usageId: string): Promise<string[]> {
    const query = { networkId, numberToReserve: count, usageGUID: usageId };
    return (await this.api.order(addresses, [ROOT, "ipAddress", "assign"], query)) ?? [];
  }

  release(usageId: string): Promise<void> {
    return this.api.write("PUT", [ROOT, "ipAddress", "release"], undefined, { usageGUID: usageId });
  }
}

import { absentWhen } from "../error.ts";
import type { Listing } from "../lists/paging.ts";
import { type Pool, pool } from "../models/pool.ts";
import type { Path } from "../transport/call.ts";
import type { Fetched } from "../wire/document.ts";
import type { Fields } from "../wire/part.ts";
import { ApiResource } from "./resource.ts";

export interface PoolChanges {
  name?: string | undefined;
  description?: string | undefined;
}

export const IDENTITY_TYPES = ["mac", "iqn", "wwnn", "wwpn"] as const;
export type IdentityType = (typeof IDENTITY_TYPES)[number];

const ifNotFound = absentWhen(({ kind }) => kind === "not-found");

function fieldsOf({ name, description }: PoolChanges, isDeviceGroup: boolean): Fields {
  return isDeviceGroup ? { groupName: name, groupDescription: description } : { name, description };
}

export class Pools extends ApiResource {
  /** The appliance answers 404 when it has no pools. */
  async list(): Promise<Listing<Pool>> {
    const listing = await this.api.lists.paged("pool", this.#path()).catch(ifNotFound);
    return listing ?? { items: [], complete: true, skipped: [] };
  }

  get(id: string): Promise<Fetched<Pool>> {
    return this.api.get(pool, this.#path(id));
  }

  async create(details: PoolChanges & { name: string }): Promise<Pool | undefined> {
    const isDeviceGroup = this.api.product.pools === "DeviceGroup";
    const root = isDeviceGroup ? "DeviceGroup" : "Pool";
    return this.api.create(
      pool,
      this.#path(),
      this.api.draft(root, fieldsOf(details, isDeviceGroup)),
    );
  }

  async update({ model, document }: Fetched<Pool>, changes: PoolChanges): Promise<void> {
    const draft = document.draft();
    draft.set(fieldsOf(changes, draft.text("groupSeqId") !== undefined));
    await this.api.write("PUT", this.#path(model.id), draft);
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", this.#path(id));
  }

  async generateIdentities(id: string, type: IdentityType, count: number): Promise<void> {
    this.api.require("virtual-identities");
    const query = { type: type.toUpperCase(), count };
    await this.api.write("PUT", this.#path(id, "generateVirtualIdentity"), undefined, query);
  }

  #path(...rest: string[]): Path {
    return [this.api.product.pools, ...rest];
  }
}

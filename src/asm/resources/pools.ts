import { ApiResource } from "../api.ts";
import { AsmError, isMissingCall } from "../error.ts";
import type { Listing } from "../lists/paging.ts";
import { type Pool, pool } from "../models/pool.ts";
import type { Path } from "../transport/call.ts";
import type { Fetched } from "../wire/document.ts";
import type { Fields } from "../wire/part.ts";

export interface PoolChanges {
  name?: string | undefined;
  description?: string | undefined;
}

export const IDENTITY_TYPES = ["mac", "iqn", "wwnn", "wwpn"] as const;
export type IdentityType = (typeof IDENTITY_TYPES)[number];

function fieldsOf({ name, description }: PoolChanges, isDeviceGroup: boolean): Fields {
  return isDeviceGroup ? { groupName: name, groupDescription: description } : { name, description };
}

/** For `.catch`, where a 404 speaks of the path and not of a pool. */
function explainMissing(lack: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof AsmError) || !isMissingCall(error)) throw error;
    const advice = "Check the product, or use its web console.";
    const message = `The appliance ${lack} (HTTP ${error.status}). ${advice}`;
    throw new AsmError({ ...error.facts(), kind: "unsupported", message });
  };
}

export class Pools extends ApiResource {
  list(): Promise<Listing<Pool>> {
    const { poolsReadAt, noPoolsIsMissing } = this.api.product;
    return this.api.lists
      .paged("pool", [poolsReadAt], { missingIsEmpty: noPoolsIsMissing })
      .catch(explainMissing(`lists no pools at /${poolsReadAt}`));
  }

  get(id: string): Promise<Fetched<Pool>> {
    return this.api.getExisting(pool, [this.api.product.poolsReadAt, id]);
  }

  async create(details: PoolChanges & { name: string }): Promise<Pool | undefined> {
    const isDeviceGroup = this.api.product.pools === "DeviceGroup";
    const root = isDeviceGroup ? "DeviceGroup" : "Pool";
    const body = this.api.draft(root, fieldsOf(details, isDeviceGroup));
    return this.#change((path) => this.api.create(pool, path, body));
  }

  async update({ model, document }: Fetched<Pool>, changes: PoolChanges): Promise<void> {
    const draft = document.draft();
    draft.set(fieldsOf(changes, draft.text("groupSeqId") !== undefined));
    await this.#change((path) => this.api.write("PUT", [...path, model.id], draft));
  }

  delete(id: string): Promise<void> {
    return this.#change((path) => this.api.write("DELETE", [...path, id]));
  }

  async generateIdentities(id: string, type: IdentityType, count: number): Promise<void> {
    this.api.require("virtual-identities");
    const path = [this.api.product.pools, id, "generateVirtualIdentity"];
    await this.api.write("PUT", path, undefined, { type: type.toUpperCase(), count });
  }

  /** Device groups are in Dell's specification, but no client is known to change one. */
  #change<T>(write: (path: Path) => Promise<T>): Promise<T> {
    const { pools } = this.api.product;
    if (pools === "ServerPool") return write([pools]);
    return write([pools]).catch(explainMissing(`takes no change to pools at /${pools}`));
  }
}

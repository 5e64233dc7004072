import { ApiResource } from "../api.ts";
import { badReply } from "../error.ts";
import type { RowMemory } from "../lists/lists.ts";
import type { Listing } from "../lists/paging.ts";
import { type Device, device } from "../models/device.ts";
import { edited, type Fetched, listDocument } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";
import { textOf } from "../wire/payload.ts";

/** In the appliance's own field names and words, such as the `deviceType` `RackServer`. */
export type NewDevice = {
  refId: string;
  deviceType: string;
  ipAddress: string;
  refType?: string | undefined;
  serviceTag?: string | undefined;
  displayName?: string | undefined;
  model?: string | undefined;
  credId?: string | undefined;
  state?: string | undefined;
  /** PowerFlex Manager only. */
  managedState?: string | undefined;
};

export interface DeviceChanges {
  name?: string | undefined;
  credentialId?: string | undefined;
  managed?: boolean | undefined;
}

const ROOT = "ManagedDevice";

function changed(fetched: Fetched<Device>, { name, credentialId, managed }: DeviceChanges): Part {
  const draft = edited(fetched, { displayName: name, credId: credentialId });
  if (managed === undefined || managed === fetched.model.managed) return draft;
  // ASM 8.1 has no managedState: there, "unmanaged" is one of the device's states.
  if (draft.text("managedState")) draft.set({ managedState: managed ? "MANAGED" : "UNMANAGED" });
  else draft.set({ state: managed ? "DISCOVERED" : "UNMANAGED" });
  return draft;
}

export class Devices extends ApiResource {
  readonly #memory: RowMemory<Device> = { known: new Map() };

  list(): Promise<Listing<Device>> {
    const query = this.api.product.deviceListQuery;
    return this.api.lists.paged("device", [ROOT], { query, memory: this.#memory });
  }

  read(id: string): Promise<Device> {
    return this.api.read(device, [ROOT, id]);
  }

  get(id: string): Promise<Fetched<Device>> {
    return this.api.get(device, [ROOT, id]);
  }

  getByCertName(certName: string): Promise<Fetched<Device>> {
    return this.api.get(device, [ROOT, "puppet", certName]);
  }

  async count(): Promise<number> {
    const text = textOf(await this.api.reply([ROOT, "count"]));
    const [, count] = /^\s*(?:<[^>]*>\s*){0,2}"?(\d+)"?\s*(?:<[^>]*>\s*)?$/.exec(text) ?? [];
    if (count === undefined) throw badReply("is not a number");
    return Number(count);
  }

  /** Writes records straight into the inventory. A discovery is the usual way to add devices. */
  async create(devices: readonly NewDevice[]): Promise<void> {
    await this.api.write("POST", [ROOT], listDocument(this.api.documentFormat, ROOT, devices));
  }

  async update(fetched: Fetched<Device>, changes: DeviceChanges): Promise<void> {
    await this.api.write("PUT", [ROOT, fetched.model.id], changed(fetched, changes));
  }

  async updateByCertName(
    certName: string,
    fetched: Fetched<Device>,
    changes: DeviceChanges,
  ): Promise<void> {
    await this.api.write("PUT", [ROOT, "puppet", certName], changed(fetched, changes));
  }

  manage(fetched: Fetched<Device>): Promise<void> {
    return this.update(fetched, { managed: true });
  }

  unmanage(fetched: Fetched<Device>): Promise<void> {
    return this.update(fetched, { managed: false });
  }

  remove(id: string, options: { force?: boolean | undefined } = {}): Promise<void> {
    return this.api.write("DELETE", [ROOT, id], undefined, { forceDelete: options.force });
  }
}

import type { Listing } from "../lists/paging.ts";
import { type Device, device } from "../models/device.ts";
import { ApiResource } from "./resource.ts";

const ROOT = "ManagedDevice";

export class Devices extends ApiResource {
  list(): Promise<Listing<Device>> {
    return this.api.lists.paged("device", [ROOT], this.api.product.deviceListQuery);
  }

  read(id: string): Promise<Device> {
    return this.api.read(device, [ROOT, id]);
  }
}

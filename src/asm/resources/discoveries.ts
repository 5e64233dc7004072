import { ApiResource } from "../api.ts";
import type { Listing } from "../lists/paging.ts";
import { type DiscoveredDevice, type Discovery, discovery } from "../models/discovery.ts";
import type { Fields, Part } from "../wire/part.ts";

type DeviceKind = "server" | "bmc" | "chassis" | "iom" | "storage" | "vcenter" | "scvmm";

export interface DiscoveryRange {
  startIp: string;
  /** The same as `startIp` by default. */
  endIp?: string | undefined;
  /** The id of the credential to try on each kind of device. `iom` covers switches. */
  credentials: { [Kind in DeviceKind]?: string | undefined };
  /** The appliance's own word, such as `RackServer`. */
  deviceType?: string | undefined;
  unmanaged?: boolean | undefined;
}

const ROOT = "DiscoveryRequest";

function fieldsOf({ startIp, endIp, credentials, deviceType, unmanaged }: DiscoveryRange): Fields {
  return {
    deviceStartIp: startIp,
    deviceEndIp: endIp ?? startIp,
    deviceType,
    unmanaged: unmanaged ?? false,
    deviceServerCredRef: credentials.server,
    deviceBMCServerCredRef: credentials.bmc,
    deviceChassisCredRef: credentials.chassis,
    deviceSwitchCredRef: credentials.iom,
    deviceStorageCredRef: credentials.storage,
    deviceVCenterCredRef: credentials.vcenter,
    deviceSCVMMCredRef: credentials.scvmm,
  };
}

export class Discoveries extends ApiResource {
  list(): Promise<Listing<Discovery>> {
    return this.api.lists.paged("discovery", [ROOT]);
  }

  /** PowerFlex Manager drops a finished discovery, which is then `not-found`. */
  read(id: string): Promise<Discovery> {
    return this.api.read(discovery, [ROOT, id]);
  }

  results(id: string): Promise<Listing<DiscoveredDevice>> {
    return this.api.lists.whole("discoveredDevice", [ROOT, "discoveryresult", id]);
  }

  async start(ranges: readonly DiscoveryRange[]): Promise<Discovery | undefined> {
    return this.api.create(discovery, [ROOT], this.#request(ranges));
  }

  /** Looks for chassis alone. */
  async startForChassis(ranges: readonly DiscoveryRange[]): Promise<Discovery | undefined> {
    this.api.require("chassis");
    return this.api.create(discovery, [ROOT, "chassislist"], this.#request(ranges));
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", [ROOT, id]);
  }

  #request(ranges: readonly DiscoveryRange[]): Part {
    const discoveryRequestList = { discoverIpRangeDeviceRequests: ranges.map(fieldsOf) };
    return this.api.draft(ROOT, { discoveryRequestList });
  }
}

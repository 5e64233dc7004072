import type { Server } from "../../redfish/index.ts";
import type { StoredDevice } from "../../store/device-record.ts";

/** A name that ends in `server` proves nothing: a software-only one's address is its system's. */
const WITH_IDRAC = ["rackserver", "bladeserver", "towerserver", "fxserver"];

type Row = Pick<StoredDevice, "chassisId" | "ipAddress" | "serviceTag" | "type">;

export function hasIdrac({ type }: { type?: string | undefined }): boolean {
  return WITH_IDRAC.includes(type?.replaceAll("_", "") ?? "");
}

/** Where a device's iDRAC is and who it must be, if it has one and the appliance says both. */
export function serverOf(device: Row, byId: ReadonlyMap<string, Row>): Server | undefined {
  const [address, serviceTag] = [device.ipAddress?.trim(), device.serviceTag?.trim()];
  if (!hasIdrac(device) || !address || !serviceTag) return undefined;
  return { address, serviceTag, enclosureTag: byId.get(device.chassisId ?? "")?.serviceTag };
}

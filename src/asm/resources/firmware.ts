import { ApiResource, fetchedFrom } from "../api.ts";
import { unlessNoSuchCall, unsent } from "../error.ts";
import type { Listing } from "../lists/paging.ts";
import type { Compliance, Device } from "../models/device.ts";
import {
  type DeviceCompliance,
  deviceCompliance,
  type FirmwareRepository,
} from "../models/firmware.ts";
import type { Fetched } from "../wire/document.ts";

export interface FirmwareUpdate {
  /** Whether `ids` are those of devices or of deployments. */
  target: "device" | "deployment";
  ids: readonly string[];
  /** Epoch milliseconds. At once by default. */
  at?: number | undefined;
}

export class FirmwareUpdates extends ApiResource {
  repositories(): Promise<Listing<FirmwareRepository>> {
    return this.api.lists.paged("firmwareRepository", ["FirmwareRepository"]);
  }

  /** Checks a device afresh or, where the appliance cannot, gives what it last found. */
  async compliance({ model, document }: Fetched<Device>): Promise<Compliance> {
    const reply = await this.api
      .ask(["FirmwareRepository", "compliance"], document)
      .catch(unlessNoSuchCall);
    return (reply ? fetchedFrom(deviceCompliance, reply).model : model).compliance;
  }

  async report(deploymentId: string): Promise<Listing<DeviceCompliance>> {
    this.api.require("compliance-report");
    const path = ["Deployment", deploymentId, "firmware", "compliancereport"];
    return this.api.lists.whole("deviceCompliance", path);
  }

  /** Undefined where the appliance has no such report, as the guide to ASM 8.1 has none. */
  deviceReport(deviceId: string): Promise<DeviceCompliance | undefined> {
    const path = ["ManagedDevice", deviceId, "firmware", "compliancereport"];
    return this.api.read(deviceCompliance, path).catch(unlessNoSuchCall);
  }

  async update({ target, ids, at }: FirmwareUpdate): Promise<void> {
    if (ids.length === 0) throw unsent("rejected", `Name at least one ${target} to update.`);
    const body = this.api.draft("FirmwareUpdateRequest", {
      idList: ids,
      updateType: target === "device" ? "DEVICE" : "SERVICE",
      scheduleType: at === undefined ? "updatenow" : "schedule",
      scheduleDate: at === undefined ? undefined : new Date(at).toISOString(),
    });
    await this.api.write("PUT", ["ManagedDevice", "firmware"], body);
  }
}

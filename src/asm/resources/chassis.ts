import { ApiResource } from "../api.ts";
import type { Listing } from "../lists/paging.ts";
import {
  type Chassis,
  type ChassisModule,
  chassis,
  chassisModule,
  type SensorLogEntry,
} from "../models/chassis.ts";
import type { Path } from "../transport/call.ts";
import { edited, type Fetched } from "../wire/document.ts";

export type ChassisModuleType = "server" | "iom";

export interface ChassisChanges {
  name?: string | undefined;
  credentialId?: string | undefined;
}

export class ChassisInventory extends ApiResource {
  async list(): Promise<Listing<Chassis>> {
    return this.api.lists.paged("chassis", this.#path());
  }

  async get(id: string): Promise<Fetched<Chassis>> {
    return this.api.get(chassis, this.#path(id));
  }

  /** The chassis that holds the server or I/O module with this service tag. */
  async holding(serviceTag: string, type: ChassisModuleType): Promise<Chassis> {
    return this.api.read(chassis, this.#path(serviceTag, type));
  }

  async ioModuleAt(ipAddress: string): Promise<ChassisModule> {
    return this.api.read(chassisModule, this.#path("iom", "ip", ipAddress));
  }

  async update(fetched: Fetched<Chassis>, { name, credentialId }: ChassisChanges): Promise<void> {
    const body = edited(fetched, { name, displayName: name, credentialRefId: credentialId });
    await this.api.write("PUT", this.#path(fetched.model.id), body);
  }

  async sensorLog(id: string): Promise<Listing<SensorLogEntry>> {
    return this.api.lists.whole("sensorLogEntry", this.#path(id, "sensorlog"));
  }

  async clearSensorLog(id: string): Promise<void> {
    await this.api.write("DELETE", this.#path(id, "sensorlog"));
  }

  async remove(id: string): Promise<void> {
    await this.api.write("DELETE", this.#path(id));
  }

  async removeModule(serviceTag: string, type: ChassisModuleType): Promise<void> {
    await this.api.write("DELETE", this.#path(serviceTag, type));
  }

  #path(...rest: string[]): Path {
    this.api.require("chassis");
    return ["Chassis", ...rest];
  }
}

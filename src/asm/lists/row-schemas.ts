import type { z } from "zod";
import { chassis, sensorLogEntry } from "../models/chassis.ts";
import { credential } from "../models/credential.ts";
import { deployment } from "../models/deployment.ts";
import { deviceRow } from "../models/device.ts";
import { discoveredDevice, discovery } from "../models/discovery.ts";
import { deviceCompliance, firmwareRepository } from "../models/firmware.ts";
import { network } from "../models/network.ts";
import { pool } from "../models/pool.ts";
import { timeZone } from "../models/settings.ts";
import { template } from "../models/template.ts";

const schemas = {
  chassis,
  credential,
  deployment,
  device: deviceRow,
  deviceCompliance,
  discoveredDevice,
  discovery,
  firmwareRepository,
  network,
  pool,
  sensorLogEntry,
  template,
  timeZone,
};

export type ListName = keyof typeof schemas;
export type RowOf = { [N in ListName]: z.output<(typeof schemas)[N]> };

/** By name, because a schema cannot be sent to a worker thread. */
export const ROW_SCHEMAS: { [N in ListName]: z.ZodType<RowOf[N]> } = schemas;

/** The field that is most of a row's bulk, where its schema does not read it. */
export const UNREAD: { [N in ListName]?: string } = { device: "firmwareDeviceInventories" };

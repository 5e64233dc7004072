import type { z } from "zod";
import { deployment } from "../models/deployment.ts";
import { deviceRow } from "../models/device.ts";
import { template } from "../models/template.ts";

const schemas = {
  template,
  deployment,
  device: deviceRow,
};

export type ListName = keyof typeof schemas;
export type RowOf = { [N in ListName]: z.output<(typeof schemas)[N]> };

/** By name, because a schema cannot be sent to a worker thread. */
export const ROW_SCHEMAS: { [N in ListName]: z.ZodType<RowOf[N]> } = schemas;

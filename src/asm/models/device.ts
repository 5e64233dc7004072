import { z } from "zod";
import { date, many, maybeFlag, oneOf, requiredText, snakeWord, text } from "./fields.ts";

export const HEALTHS = ["green", "yellow", "red", "unknown", "na", "service_mode"] as const;
export type Health = (typeof HEALTHS)[number];
export const health = oneOf(HEALTHS);

export const COMPLIANCES = [
  "compliant",
  "noncompliant",
  "update_required",
  "unknown",
  "na",
] as const;
export type Compliance = (typeof COMPLIANCES)[number];
export const compliance = oneOf(COMPLIANCES);

export interface Firmware {
  name: string;
  version?: string | undefined;
}

/** It leaves out `facts` and `config`, which can hold switch passwords. */
export interface Device {
  id: string;
  name: string;
  serviceTag?: string | undefined;
  ipAddress?: string | undefined;
  model?: string | undefined;
  /** Lower snake case: `blade_server`, `rack_server`, `vcenter`... */
  type: string;
  /** Lower snake case: `discovered`, `ready`, `deployed`, `updating`, `update_failed`... */
  state: string;
  managed: boolean;
  health: Health;
  healthMessage?: string | undefined;
  compliance: Compliance;
  chassisId?: string | undefined;
  /** The credential that the appliance logs in to it with. */
  credentialId?: string | undefined;
  inUse?: boolean | undefined;
  /** Only from a read by id. */
  firmware?: Firmware[] | undefined;
  firmwareUpdatedAt?: number | undefined;
  statusMessage?: string | undefined;
}

const wireDevice = z.object({
  refId: requiredText,
  displayName: text,
  serviceTag: text,
  ipAddress: text,
  model: text,
  deviceType: snakeWord,
  state: snakeWord,
  managedState: text,
  health,
  healthMessage: text,
  compliance,
  chassisId: text,
  credId: text,
  inUse: maybeFlag,
});

function modelOf(wire: z.output<typeof wireDevice>): Device {
  return {
    id: wire.refId,
    name: wire.displayName ?? wire.serviceTag ?? wire.refId,
    serviceTag: wire.serviceTag,
    ipAddress: wire.ipAddress,
    model: wire.model,
    type: wire.deviceType,
    state: wire.state,
    managed: (wire.managedState?.toLowerCase() ?? wire.state) !== "unmanaged",
    health: wire.health,
    healthMessage: wire.healthMessage,
    compliance: wire.compliance,
    chassisId: wire.chassisId,
    credentialId: wire.credId,
    inUse: wire.inUse,
  };
}

export const deviceRow = wireDevice.transform(modelOf);

const firmware = z
  .object({ name: text, version: text })
  .transform(({ name = "unnamed", version }): Firmware => ({ name, version }));

export const device = wireDevice
  .extend({
    firmwareDeviceInventories: many(firmware),
    firmwareUpdateTime: date,
    statusMessage: text,
  })
  .transform(
    (wire): Device => ({
      ...modelOf(wire),
      firmware: wire.firmwareDeviceInventories,
      firmwareUpdatedAt: wire.firmwareUpdateTime,
      statusMessage: wire.statusMessage,
    }),
  );

import { z } from "zod";
import { type Health, health } from "./device.ts";
import { date, many, maybeFlag, requiredText, text } from "./fields.ts";

/** A server or an I/O module in a chassis. */
export interface ChassisModule {
  slot?: string | undefined;
  serviceTag?: string | undefined;
  model?: string | undefined;
  ipAddress?: string | undefined;
  health: Health;
}

export interface PowerSupply {
  slot?: string | undefined;
  present?: boolean | undefined;
  status?: string | undefined;
  capacity?: string | undefined;
}

export interface Chassis {
  id: string;
  name: string;
  serviceTag?: string | undefined;
  model?: string | undefined;
  ipAddress?: string | undefined;
  health: Health;
  credentialId?: string | undefined;
  servers: ChassisModule[];
  ioModules: ChassisModule[];
  powerSupplies: PowerSupply[];
}

export interface SensorLogEntry {
  /** Lower case: `normal`, `warning`, `critical` or `unknown`. */
  severity: string;
  message: string;
  at?: number | undefined;
}

const identity = { serviceTag: text, model: text, managementIP: text, health };

export const chassisModule = z
  .object({ ...identity, slot: text, location: many(requiredText) })
  .transform(({ managementIP, location, slot, ...same }): ChassisModule => {
    return { ...same, slot: location.join(", ") || slot, ipAddress: managementIP };
  });

const modules = many(chassisModule);

const powerSupply = z
  .object({ slot: text, present: maybeFlag, powerStatus: text, capacity: text })
  .transform(({ powerStatus, ...same }): PowerSupply => ({ ...same, status: powerStatus }));

export const chassis = z
  .object({
    ...identity,
    refId: requiredText,
    name: text,
    displayName: text,
    credentialRefId: text,
    servers: modules,
    // Java derives this name from `getIOMs`, and its libraries disagree on how.
    iOMs: modules,
    ioms: modules,
    IOMs: modules,
    powerSupplies: many(powerSupply),
  })
  .transform(
    (wire): Chassis => ({
      id: wire.refId,
      name: wire.displayName ?? wire.name ?? wire.serviceTag ?? wire.refId,
      serviceTag: wire.serviceTag,
      model: wire.model,
      ipAddress: wire.managementIP,
      health: wire.health,
      credentialId: wire.credentialRefId,
      servers: wire.servers,
      ioModules: [...wire.iOMs, ...wire.ioms, ...wire.IOMs],
      powerSupplies: wire.powerSupplies,
    }),
  );

export const sensorLogEntry = z
  .object({ severity: text, description: text, message: text, time: date, timestamp: date })
  .transform(
    (wire): SensorLogEntry => ({
      severity: wire.severity?.toLowerCase() ?? "unknown",
      message: wire.description ?? wire.message ?? "",
      at: wire.time ?? wire.timestamp,
    }),
  );

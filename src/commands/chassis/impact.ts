import type { AsmClient, Chassis } from "../../asm/index.ts";
import { type Impact, impactOf } from "../devices/impact.ts";

/** Whom a change to a chassis, or to a part that all its servers share, concerns. */
export function impactOfChassis(client: AsmClient, chassis: Chassis): Promise<Impact> {
  const modules = [...chassis.servers, ...chassis.ioModules];
  return impactOf(client, [{ ...chassis, type: "chassis" }], modules);
}

import type { StoredDevice } from "../store/device-record.ts";

type Server = Pick<StoredDevice, "type" | "managed" | "state" | "inUse">;

/** The id of the pool that holds every server. */
export const GLOBAL_POOL = "-1";

const IDLE_STATES = ["discovered", "ready", "available"];

/** A server that the appliance may deploy to, now or once it is given back. */
export function isLabServer({ type, managed }: Server): boolean {
  return type.endsWith("server") && managed;
}

/** ASM 8.1 has no `inUse`; there, the state tells. */
export function isInUse({ inUse, state }: Server): boolean {
  return inUse === true || state === "deployed" || state === "deploying";
}

/** Those that a deploy could take. */
export function countIdle(devices: readonly (Server & Pick<StoredDevice, "health">)[]): number {
  return devices.filter((each) => isFree(each) && each.health !== "red").length;
}

/** It may still be broken. */
export function isFree(device: Server): boolean {
  return isLabServer(device) && IDLE_STATES.includes(device.state) && !isInUse(device);
}

import type { Device } from "../../asm/index.ts";
import type { Test } from "../../chat/lists/filters.ts";
import type { Appliance } from "../../config/appliances.ts";
import { allOf } from "../../operations/records/evidence.ts";
import { Refusal } from "../../text/refusal.ts";
import { compareNames, count } from "../../text/words.ts";

export const USUAL_BATCH = 4;
export const LARGEST_BATCH = 40;

/** An approver must be able to read the plan. */
const MOST_DEVICES = 200;

/** Read afresh: at the last sweep, a server may still have been free. */
export async function pickDevices({ client }: Appliance, tests: Test<Device>[]): Promise<Device[]> {
  const fits = (device: Device): boolean => tests.every((test) => test(device));
  const matches = allOf("devices", await client.devices.list(), fits);
  const devices = matches.filter(
    ({ managed, compliance }) => managed && compliance !== "compliant" && compliance !== "na",
  );
  if (devices.length === 0) {
    const cause =
      matches.length === 0
        ? "No device matches that"
        : `That matches ${count(matches.length, "device")}, but none that is managed and behind`;
    const next = "`/asm firmware` shows those that are behind.";
    throw new Refusal("not-found", `${cause}, so there is nothing to update. ${next}`);
  }
  if (devices.length > MOST_DEVICES) {
    const limit = `One request can update up to ${MOST_DEVICES} devices, and that matches ${devices.length}.`;
    throw new Refusal(
      "limit",
      `${limit} Narrow it, as with \`--type\`, \`--health\` or \`--free\`.`,
    );
  }
  return devices.sort((a, b) => compareNames(a.name, b.name));
}

/** Servers go first. Any other device goes alone: two switches may be each other's only standby. */
export function intoBatches(devices: readonly Device[], size: number): string[][] {
  const isServer = ({ type }: Device): boolean => type.endsWith("server");
  const servers = devices.filter(isServer).map(({ id }) => id);
  const batches = Array.from({ length: Math.ceil(servers.length / size) }, (_, index) =>
    servers.slice(index * size, (index + 1) * size),
  );
  return [...batches, ...devices.filter((each) => !isServer(each)).map(({ id }) => [id])];
}

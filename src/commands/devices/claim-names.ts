import type { AsmClient, Device } from "../../asm/index.ts";
import { describeDevice } from "../../deployments/components.ts";
import { allOf } from "../../operations/records/evidence.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";

/**
 * Commands find a device by its name, tag, address or id, so each must stand for one alone.
 * Refuses any that another device goes by, and gives the locks that keep them free meanwhile.
 */
export async function claimNames(
  client: AsmClient,
  names: string[],
  ownId?: string,
): Promise<string[]> {
  const sharedWith = (device: Device): string | undefined =>
    names.find((wanted) => matching([device], namesOf, wanted).length > 0);
  const clashes = (each: Device): boolean => each.id !== ownId && sharedWith(each) !== undefined;
  const [taken] = allOf("devices", await client.devices.list(), clashes);
  if (!taken) return names.map((name) => `device-name:${name.toLowerCase()}`);
  const cause = `${describeDevice(taken)} is in the inventory, and goes by ${sharedWith(taken)}.`;
  throw new Refusal("invalid", `${cause} Two devices cannot share that.`);
}

function namesOf({ id, name, serviceTag, ipAddress }: Device): (string | undefined)[] {
  return [id, name, serviceTag, ipAddress];
}

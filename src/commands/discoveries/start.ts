import { z } from "zod";
import type { AddressRange } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { onlyOn, soleAppliance } from "../../chat/changes/target.ts";
import { positional, repeated, requiredText, toggle } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Appliance } from "../../config/appliances.ts";
import { changeOf } from "../../operations/plan.ts";
import type { Services } from "../../operations/services.ts";
import { Refusal } from "../../text/refusal.ts";
import { CHASSIS } from "../chassis/reads.ts";
import { CREDENTIALS } from "../credentials/list.ts";
import { parseRange, sizeOf } from "../networks/addresses.ts";
import { addressRange } from "../networks/arguments.ts";
import { discover, discoverChassis } from "./discover.ts";

const MOST_ADDRESSES = 1024;

const UNMANAGED = toggle("Keeps what it finds out of deployments");

export const start = defineChange({
  name: "discover",
  group: "Inventory",
  summary: "Looks for devices, and adds them to the inventory",
  kinds: [discover],
  args: {
    range: positional(
      "RANGE",
      `FIRST-LAST, one address or CIDR; up to ${MOST_ADDRESSES} addresses`,
      addressRange,
    ),
    credential: repeated(
      "NAME",
      "What to log in with; one for each type of device",
      z.tuple([requiredText], requiredText),
    ),
    unmanaged: UNMANAGED,
  },
  examples: [
    "discover 10.0.0.10-10.0.0.40 --credential lab-server",
    "discover 10.0.1.0/24 --credential lab-chassis --credential lab-server --unmanaged",
  ],
  async change(services, call, { range, credential, unmanaged }) {
    checkSize(range);
    const { appliance, credentials } = await findLogins(services, call, credential);
    return changeOf(discover, appliance, { range, unmanaged, credentials });
  },
});

export const startForChassis = defineChange({
  name: "chassis discover",
  group: "Inventory",
  summary: "Asks a chassis what servers and I/O modules it holds",
  kinds: [discoverChassis],
  args: {
    chassis: positional(
      "CHASSIS|RANGE",
      "One that is in the inventory, or where to look",
      requiredText,
    ),
    credential: repeated(
      "NAME",
      "What to log in with; one for each type. Left out, the chassis's own",
      z.array(requiredText).default([]),
    ),
    unmanaged: UNMANAGED,
  },
  examples: ["chassis discover chassis-1", "chassis discover 10.0.1.0/28 --credential lab-chassis"],
  async change(services, call, { chassis, credential, unmanaged }) {
    const typed = parseRange(chassis);
    const isByRange = typed && (credential.length > 0 || sizeOf(typed) > 1);
    const known = isByRange ? undefined : await findExactly(services, call, CHASSIS, chassis);
    const range = typed ?? parseRange(known?.item.ipAddress ?? "");
    if (!range) {
      throw new Refusal("invalid", "The appliance shows no IPv4 address for it. Give its address.");
    }
    checkSize(range);
    const there = known ? onlyOn(call, known.appliance) : call;
    const own = known?.item.credentialId;
    const names = credential.length === 0 && own ? [own] : credential;
    const { appliance, credentials } = await findLogins(services, there, names);
    return changeOf(discoverChassis, appliance, { range, unmanaged, credentials });
  },
});

function checkSize(range: AddressRange): void {
  if (sizeOf(range) <= MOST_ADDRESSES) return;
  const limit = `A discovery can try up to ${MOST_ADDRESSES} addresses`;
  throw new Refusal("limit", `${limit}, and that has ${sizeOf(range)}. Split it up.`);
}

/** The first tells the appliance, and the others are looked for there. */
async function findLogins(
  services: Services,
  call: Call,
  names: readonly string[],
): Promise<{ appliance: Appliance; credentials: { id: string }[] }> {
  let there = call;
  const ids = new Set<string>();
  for (const name of names) {
    const { appliance, item } = await findExactly(services, there, CREDENTIALS, name);
    there = onlyOn(call, appliance);
    ids.add(item.id);
  }
  return { appliance: soleAppliance(there), credentials: [...ids].map((id) => ({ id })) };
}

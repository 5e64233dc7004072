import { z } from "zod";
import type { Kind } from "../../operations/kind.ts";
import { allOf, existing } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { recordLock } from "../../operations/records/records.ts";
import { count, quoted } from "../../text/words.ts";
import { asRanges, rangeText, sizeOf } from "./addresses.ts";
import { NETWORK_RECORDS } from "./kinds.ts";

// The appliance has no call that lists reservations, so neither change can be read back.

const reservation = z.object({ id: z.string(), amount: z.number(), label: z.string().optional() });

export const reserveAddresses: Kind<z.output<typeof reservation>> = {
  name: "network-reserve",
  role: "admin",
  policy: "admin",
  input: reservation,
  async plan({ client, operationId }, { id, amount, label = operationId }) {
    const { model } = await existing("network", client.networks.get(id));
    const { name, ranges } = model;
    const size = model.static ? ranges.reduce((sum, range) => sum + sizeOf(range), 0) : 0;
    const shortage = `${name} has ${count(size, "static address", "static addresses")} in all.`;
    return {
      title: `Reserve ${count(amount, "address", "addresses")} of ${name}`,
      subject: name,
      sections: [
        { title: "From", items: ranges.map(rangeText) },
        { title: "Under the label", items: [label] },
      ],
      obstacle: amount > size ? `${shortage} Add a range with \`/asm network edit\`.` : undefined,
      binding: [name, ranges],
      locks: [recordLock(NETWORK_RECORDS, id)],
      touches: [],
      async send() {
        const addresses = await client.networks.reserve(id, amount, label);
        const results = [`\`/asm network release ${quoted(label)}\` gives them back.`];
        return { state: "succeeded", detail: reserved(addresses), results };
      },
    };
  },
  observe: async () => ({ state: "unseen" }),
};

/** The one reply that names them is kept on the card and in the audit trail. */
function reserved(addresses: string[]): string {
  if (addresses.length === 0) return "The appliance did not say which. Its web pages show them.";
  return `Set aside: ${asRanges(addresses).map(rangeText).join(", ")}.`;
}

export const releaseAddresses = instantKind({
  name: "network-release",
  policy: "delete",
  input: z.object({ label: z.string() }),
  async plan({ client }, { label }) {
    // A deployment may hold its own addresses under its id.
    const holders = allOf(
      "deployments",
      await client.deployments.list(),
      ({ id }) => id.toLowerCase() === label.toLowerCase(),
    ).map(({ name }) => name);
    return {
      title: `Release the addresses reserved as ${label}`,
      subject: label,
      sections: [{ title: "Used by", items: holders.map((name) => `The deployment ${name}`) }],
      warnings: ["The appliance may give them to other machines. Check that none is still in use."],
      touches: holders,
      binding: holders,
      locks: [`reservation:${label}`],
      write: () => client.networks.release(label),
    };
  },
});

import { z } from "zod";
import type { AddressRange, AsmClient } from "../../asm/index.ts";
import type { Kind } from "../../operations/kind.ts";
import { existing, readEach } from "../../operations/records/evidence.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { requireFeature } from "../deployments/kinds/target.ts";
import { type Impact, impactOf } from "../devices/impact.ts";
import { rangeSchema, rangeText, sizeOf } from "../networks/addresses.ts";
import { devicesIn, discoveriesOf, observeDiscovery } from "./observe.ts";

const input = z.object({
  range: rangeSchema,
  credentials: z.array(z.object({ id: z.string() })),
  unmanaged: z.boolean(),
});

type DiscoveryInput = z.output<typeof input>;

export const discover = discoveryKind("discover");
export const discoverChassis = discoveryKind("chassis-discover");

function discoveryKind(name: "discover" | "chassis-discover"): Kind<DiscoveryInput> {
  const isOfChassis = name === "chassis-discover";
  return {
    name,
    role: "admin",
    policy: "admin",
    input,
    async plan({ client }, { range, unmanaged, credentials: chosen }) {
      const logins = await readEach(chosen, async (id) => {
        return (await existing("credential", client.credentials.get(id))).model;
      });
      const credentials = Object.fromEntries(logins.map(({ kind, id }) => [kind, id]));
      if ("unknown" in credentials || Object.keys(credentials).length < logins.length) {
        const rule = "A discovery takes one credential of each type, and none of an unknown type.";
        throw new Refusal("invalid", `${rule} \`/asm credentials\` shows their types.`);
      }
      if (isOfChassis) checkForChassis(client, credentials);
      const impact = unmanaged || isOfChassis ? await impactIn(client, range) : undefined;
      const subject = rangeText(range);
      const size = count(sizeOf(range), "address", "addresses");
      const tried = logins.map(({ name, kind }) => `${name} (${kind})`);
      const fate = unmanaged
        ? "Stay unmanaged"
        : "Become managed, so a deployment may take and wipe them";
      return {
        title: `Discover ${isOfChassis ? `what is in the chassis at ${subject}` : subject}`,
        subject,
        sections: [
          { title: `Will be tried at ${size}`, items: tried },
          { title: "The devices that it finds", items: [fate] },
          ...(impact?.sections ?? []),
        ],
        binding: tried,
        baseline: (await discoveriesOf(client, range)).join(" "),
        locks: [`discover:${subject}`],
        touches: (unmanaged && impact?.touches) || [],
        async send() {
          const start = isOfChassis ? "startForChassis" : "start";
          const started = await client.discoveries[start]([{ ...range, credentials, unmanaged }]);
          return { state: "running", reference: started?.id };
        },
      };
    },
    observe: observeDiscovery,
  };
}

function checkForChassis(client: AsmClient, credentials: Record<string, string>): void {
  requireFeature(client, "chassis");
  if ("chassis" in credentials) return;
  const next = "Add `--credential` with one of `/asm credentials --type chassis`.";
  throw new Refusal("invalid", `This needs a credential of the type chassis. ${next}`);
}

/** What is in the inventory already may be found again, and so stop being managed. */
async function impactIn(client: AsmClient, range: AddressRange): Promise<Impact | undefined> {
  const known = await devicesIn(client, range);
  return known.length === 0 ? undefined : impactOf(client, known);
}

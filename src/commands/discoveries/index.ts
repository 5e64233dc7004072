import { z } from "zod";
import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { positional, repeated, requiredText, toggle } from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { changeOf } from "../../operations/plan.ts";
import { existing, lacks } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { byId } from "../../operations/records/kinds.ts";
import { Refusal } from "../../text/refusal.ts";
import { CREDENTIALS } from "../credentials/list.ts";
import { sizeOf } from "../networks/addresses.ts";
import { addressRange } from "../networks/arguments.ts";
import { discover, MOST_ADDRESSES } from "./discover.ts";
import { DISCOVERIES, DISCOVERY, listDiscoveries, showDiscovery } from "./reads.ts";
import { discoveryName, hasEnded } from "./summary.ts";

const start = defineChange({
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
    unmanaged: toggle("Keeps what it finds out of deployments"),
  },
  examples: [
    "discover 10.0.0.10-10.0.0.40 --credential lab-server",
    "discover 10.0.1.0/24 --credential lab-chassis --credential lab-server --unmanaged",
  ],
  async change(services, call, { range, credential: [first, ...others], unmanaged }) {
    if (sizeOf(range) > MOST_ADDRESSES) {
      const limit = `A discovery can try up to ${MOST_ADDRESSES} addresses`;
      throw new Refusal("limit", `${limit}, and that has ${sizeOf(range)}. Split it up.`);
    }
    const { appliance, item } = await findExactly(services, call, CREDENTIALS, first);
    const there = { ...call, appliances: [appliance] };
    const ids = new Set([item.id]);
    for (const name of others)
      ids.add((await findExactly(services, there, CREDENTIALS, name)).item.id);
    return changeOf(discover, appliance, {
      range,
      unmanaged,
      credentials: [...ids].map((id) => ({ id })),
    });
  },
});

const deleteDiscovery = instantKind({
  name: "discovery-delete",
  policy: "delete",
  input: byId,
  async plan({ client }, { id }) {
    const discovery = await existing("discovery", client.discoveries.read(id));
    const name = discoveryName(discovery);
    const what = "Its record. The devices that it found stay in the inventory.";
    return {
      title: `Delete the discovery of ${name}`,
      subject: name,
      sections: [{ title: "Will be deleted", items: [what] }],
      warnings: hasEnded(discovery) ? [] : ["It is still running, and may stop where it is."],
      binding: name,
      locks: [`discovery:${id}`],
      touches: [],
      write: () => client.discoveries.delete(id),
    };
  },
  isDone: async ({ client }, { id }) => lacks(await client.discoveries.list(), id),
});

const remove = verbCommand({
  name: "discovery delete",
  summary: "Deletes a discovery's record; its devices stay",
  noun: DISCOVERIES,
  argument: DISCOVERY,
  kind: deleteDiscovery,
  examples: ["discovery delete 10.0.0.10-10.0.0.40"],
});

export const discoveries: Feature = { commands: [start, listDiscoveries, showDiscovery, remove] };

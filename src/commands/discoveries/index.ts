import { verbCommand } from "../../chat/changes/define-change.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { existing, lacks } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { byId } from "../../operations/records/kinds.ts";
import { DISCOVERIES, DISCOVERY, listDiscoveries, showDiscovery } from "./reads.ts";
import { start, startForChassis } from "./start.ts";
import { discoveryName, hasEnded } from "./summary.ts";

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

export const discoveries: Feature = {
  commands: [start, startForChassis, listDiscoveries, showDiscovery, remove],
};

import type { Discovery } from "../../asm/index.ts";
import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { fromListing, type Noun } from "../../chat/lists/noun.ts";
import { showCommand, titled } from "../../chat/lists/show-command.ts";
import { listingProblem } from "../../operations/records/listing-problem.ts";
import { code, join } from "../../slack/mrkdwn.ts";
import { humanize } from "../../text/words.ts";
import { resultsOf } from "./observe.ts";
import { discoveryName, foundLine, hasEnded, isFound, reasonOf } from "./summary.ts";

export const DISCOVERIES: Noun<Discovery> = {
  singular: "discovery",
  plural: "discoveries",
  id: ({ id }) => id,
  name: discoveryName,
  load: async (_, { client }) => fromListing(await client.discoveries.list()),
};

export const DISCOVERY = positional("DISCOVERY", "Its range or id", requiredText);

export const listDiscoveries = listCommand<Discovery>({
  noun: DISCOVERIES,
  group: "Inventory",
  summary: "Lists the discoveries. PowerFlex keeps only those that are running",
  filters: {
    status: valueFilter("Keeps those with this status, such as failed", ({ status }) => status),
  },
  row(discovery) {
    const { id, status, devices } = discovery;
    const found = devices.length > 0 && `${devices.filter(isFound).length} found`;
    return {
      Discovery: discoveryName(discovery),
      Status: humanize(status),
      Devices: found,
      Id: code(id),
    };
  },
});

export const showDiscovery = showCommand({
  noun: DISCOVERIES,
  argument: DISCOVERY,
  summary: "Shows what a discovery found, and what failed",
  examples: ["discovery show 10.0.0.10-10.0.0.40"],
  async describe({ appliance: { client }, item }) {
    const discovery = await client.discoveries.read(item.id);
    const results = await resultsOf(client, discovery);
    const devices = results.items;
    const failed = devices.filter((device) => hasEnded(device) && !isFound(device));
    const waiting = devices.filter((device) => !hasEnded(device)).length;
    return {
      headline: join([
        humanize(discovery.status),
        waiting > 0 && `${waiting} to go`,
        discovery.statusMessage,
        listingProblem(results),
      ]),
      rows: [
        ...titled("Found", devices.filter(isFound).map(foundLine)),
        ...titled(
          "Failed",
          failed.map((device) => join([device.ipAddress, reasonOf(device)])),
        ),
      ],
    };
  },
});

import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { showCommand, titled } from "../../chat/lists/show-command.ts";
import { describeDevice } from "../../deployments/components.ts";
import { time } from "../../slack/mrkdwn.ts";
import { clip } from "../../text/words.ts";

export const POOLS = liveNoun("pool", (client) => client.pools.list());
export const POOL = positional("POOL", "Its name or id", requiredText);

export const listPools = listCommand({
  noun: POOLS,
  group: "Inventory",
  row: ({ name, description, deviceIds }) => ({
    Pool: name,
    Devices: deviceIds.length,
    Description: description && clip(description, 80),
  }),
});

export const showPool = showCommand({
  noun: POOLS,
  argument: POOL,
  summary: "Shows a pool and what it holds",
  examples: ["pool show Staging"],
  async describe({ appliance, item }, { store }) {
    const { model } = await appliance.client.pools.get(item.id);
    const { description, createdBy, createdAt, deviceIds, identities } = model;
    const { all } = await store.devices.fleet(appliance.name);
    const names = new Map(all.map((device) => [device.id, describeDevice(device)]));
    const devices = deviceIds.map((id) => names.get(id) ?? id);
    const free = identities.map(({ type, available }) => `${type}: ${available} available`);
    return {
      headline: description,
      facts: {
        "Created by": createdBy,
        Created: createdAt === undefined ? undefined : time(createdAt),
      },
      rows: [...titled("Virtual identities", free), ...titled("Devices", devices)],
    };
  },
});

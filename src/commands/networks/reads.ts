import type { Network } from "../../asm/index.ts";
import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { toggleFilter, valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { showCommand, titled } from "../../chat/lists/show-command.ts";
import { rangeText } from "./addresses.ts";
import { addressingOf, NETWORK_RECORDS, typeLabel } from "./kinds.ts";

export const NETWORKS = liveNoun("network", (client) => client.networks.list());
export const NETWORK = positional("NETWORK", "Its name or id", requiredText);

export const listNetworks = listCommand<Network>({
  noun: NETWORKS,
  group: "Inventory",
  filters: {
    type: valueFilter("Keeps those of this type, such as pxe", ({ type }) => type),
    vlan: valueFilter("Keeps those on this VLAN", ({ vlanId }) => vlanId?.toString()),
    static: toggleFilter("Keeps those with static addresses", (network) => network.static),
  },
  sorts: { name: ({ name }) => name, vlan: ({ vlanId }) => vlanId ?? 0, type: ({ type }) => type },
  examples: ["networks", "networks --static --sort vlan"],
  row: (network) => ({
    Network: network.name,
    VLAN: network.vlanId,
    Type: typeLabel(network.type),
    Addresses: addressingOf(network),
  }),
});

export const showNetwork = showCommand({
  noun: NETWORKS,
  argument: NETWORK,
  summary: "Shows a network and its addresses",
  examples: ["network show Management"],
  async describe({ appliance, item }) {
    const { model } = await appliance.client.networks.get(item.id);
    const { Name: _, Ranges: __, Description: headline, ...facts } = NETWORK_RECORDS.facts(model);
    return { headline, facts, rows: titled("Ranges", model.ranges.map(rangeText)) };
  },
});

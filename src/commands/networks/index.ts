import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { changeNamed, soleAppliance } from "../../chat/changes/target.ts";
import {
  integer,
  option,
  positional,
  RENAME,
  shortText,
  toggle,
} from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { changeOf } from "../../operations/plan.ts";
import { Refusal } from "../../text/refusal.ts";
import { DETAILS, detailsOf, networkType, TYPE_HELP, vlan } from "./arguments.ts";
import { addNetwork, deleteNetwork, editNetwork } from "./kinds.ts";
import { listNetworks, NETWORK, NETWORKS, showNetwork } from "./reads.ts";
import { releaseAddresses, reserveAddresses } from "./reservations.ts";

const add = defineChange({
  name: "network add",
  group: "Inventory",
  summary: "Adds a network",
  kinds: [addNetwork],
  args: {
    name: positional("NAME", "What to call it", shortText),
    type: option("TYPE", TYPE_HELP, networkType),
    vlan: option("N", "Its VLAN", vlan),
    ...DETAILS,
  },
  examples: [
    "network add Guests --type public-lan --vlan 40",
    "network add Backup --type private-lan --vlan 50 --netmask 255.255.255.0 --range 10.5.0.10-10.5.0.99",
  ],
  async change(_, call, { name, type, vlan: vlanId, ...args }) {
    const details = detailsOf(args);
    const network = { ...details, name, type, vlanId, static: details.static ?? false };
    return changeOf(addNetwork, soleAppliance(call), network);
  },
});

const edit = defineChange({
  name: "network edit",
  group: "Inventory",
  summary: "Changes a network; what is left out stays",
  kinds: [editNetwork],
  args: {
    network: NETWORK,
    name: RENAME,
    type: option("TYPE", TYPE_HELP, networkType.optional()),
    vlan: option("N", "Its VLAN", vlan.optional()),
    ...DETAILS,
    dhcp: toggle("Ends its static addressing"),
  },
  examples: [
    "network edit Workload --vlan 31",
    'network edit Management --dns 10.0.0.2 --dns-suffix ""',
  ],
  async change(services, call, { network, name, type, vlan: vlanId, dhcp, ...args }) {
    const details = detailsOf(args, "");
    if (dhcp && details.static) {
      throw new Refusal("usage", "A network on DHCP has no addresses. Give them or `--dhcp`.");
    }
    const changes = { ...details, name, type, vlanId, ...(dhcp && { static: false }) };
    return changeNamed(services, call, [NETWORKS, network], editNetwork, changes);
  },
});

const remove = verbCommand({
  name: "network delete",
  summary: "Deletes a network",
  noun: NETWORKS,
  argument: NETWORK,
  kind: deleteNetwork,
  examples: ["network delete Guests"],
});

const reserve = defineChange({
  name: "network reserve",
  group: "Inventory",
  summary: "Sets some of a network's addresses aside",
  kinds: [reserveAddresses],
  args: {
    network: NETWORK,
    count: option("N", "How many", integer(1, 1024)),
    label: option("LABEL", "To release them by. Left out, one is made up", shortText.optional()),
  },
  examples: ["network reserve Management --count 4 --label load-balancers"],
  change: (services, call, { network, count: amount, label }) =>
    changeNamed(services, call, [NETWORKS, network], reserveAddresses, { amount, label }),
});

const release = defineChange({
  name: "network release",
  group: "Inventory",
  summary: "Gives reserved addresses back",
  kinds: [releaseAddresses],
  args: { label: positional("LABEL", "The label that they were reserved under", shortText) },
  examples: ["network release load-balancers"],
  change: async (_, call, { label }) => changeOf(releaseAddresses, soleAppliance(call), { label }),
});

export const networks: Feature = {
  commands: [listNetworks, showNetwork, add, edit, remove, reserve, release],
};

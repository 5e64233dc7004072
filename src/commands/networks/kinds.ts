import { z } from "zod";
import type { Network } from "../../asm/index.ts";
import { addKind, deleteKind, editKind } from "../../operations/records/kinds.ts";
import type { Records, Some } from "../../operations/records/records.ts";
import { humanize } from "../../text/words.ts";
import { rangeSchema, rangeText } from "./addresses.ts";
import { checkAddresses } from "./check-addresses.ts";
import { reachOf, usageOf } from "./usage.ts";

export const NETWORK_RECORDS: Records<Network> = {
  noun: "network",
  on: (client) => client.networks,
  facts: (network) => ({
    Name: network.name,
    Description: network.description,
    Type: network.type && typeLabel(network.type),
    VLAN: network.vlanId?.toString(),
    Addressing: network.static === undefined ? undefined : addressingOf(network),
    Netmask: network.subnet,
    Gateway: network.gateway,
    DNS: network.primaryDns,
    "Second DNS": network.secondaryDns,
    "DNS suffix": network.dnsSuffix,
    Ranges: network.static || network.ranges?.length ? rangesText(network) : undefined,
  }),
};

function rangesText({ ranges }: Some<Network>): string | undefined {
  return ranges?.map(rangeText).join(", ");
}

export function typeLabel(type: string): string {
  return humanize(type).replace(/\b(lan|san|pxe|oob)\b/g, (word) => word.toUpperCase());
}

export function addressingOf(network: Some<Network>): string {
  return network.static ? "static" : "DHCP";
}

const text = z.string().optional();

const details = z.object({
  name: text,
  description: text,
  type: text,
  vlanId: z.number().optional(),
  static: z.boolean().optional(),
  subnet: text,
  gateway: text,
  primaryDns: text,
  secondaryDns: text,
  dnsSuffix: text,
  ranges: z.array(rangeSchema).optional(),
});

export const addNetwork = addKind(
  NETWORK_RECORDS,
  details.extend({ name: z.string(), type: z.string() }),
  async ({ client }, network) => {
    await checkAddresses(client, network);
    return () => client.networks.create(network);
  },
);

export const editNetwork = editKind(
  NETWORK_RECORDS,
  details.extend({ id: z.string() }),
  async ({ client }, fetched, changes) => {
    await checkAddresses(client, changes, fetched.model);
    // Clearing a value must not make a network static, as giving one does.
    const kept = { static: changes.static ?? fetched.model.static };
    return () => client.networks.update(fetched, { ...changes, ...kept });
  },
  ({ client }, changes, current) => reachOf(client, changes, current),
);

export const deleteNetwork = deleteKind(NETWORK_RECORDS, usageOf);

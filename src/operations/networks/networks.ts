import { z } from "zod";
import type { AsmClient, Network } from "../../asm/index.ts";
import { Refusal } from "../../refusal.ts";
import { humanize } from "../../text/words.ts";
import { addKind, deleteKind, editKind, UNUSED, type Usage } from "../records/kinds.ts";
import type { Records, Some } from "../records/records.ts";
import { referrers } from "../records/references.ts";
import { rangeSchema, rangeText, shareSubnet } from "./addresses.ts";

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
    Ranges: network.ranges?.map(rangeText).join(", ") || undefined,
  }),
};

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
  ({ client }, network) => {
    checkAddresses(network);
    return () => client.networks.create(network);
  },
);

export const editNetwork = editKind(
  NETWORK_RECORDS,
  details.extend({ id: z.string() }),
  ({ client }, fetched, changes) => {
    checkAddresses(changes, fetched.model);
    return () => client.networks.update(fetched, changes);
  },
  async ({ client }, changes) => (canCutOff(changes) ? usageOf(client, changes) : UNUSED),
);

export const deleteNetwork = deleteKind(NETWORK_RECORDS, usageOf);

function usageOf(client: AsmClient, { id }: Pick<Network, "id">): Promise<Usage> {
  // A value holds one id, a comma list of them, or JSON.
  return referrers(client, ({ value }) => value.split(/[\s,"]/).includes(id));
}

/** Whether machines on the network could lose their connection at their deployment's next run. */
function canCutOff(changes: Some<Network>): boolean {
  const { type, vlanId, subnet, gateway } = changes;
  const isRewired = [type, vlanId, subnet, gateway].some((value) => value !== undefined);
  return isRewired || changes.static === false;
}

function checkAddresses(given: Some<Network>, current?: Network): void {
  if (!given.static) return;
  const { subnet = current?.subnet, gateway = current?.gateway, ranges = current?.ranges } = given;
  if (!subnet) throw new Refusal("invalid", "A static network needs a netmask. Add `--netmask`.");
  const ends = (ranges ?? []).flatMap(({ startIp, endIp }) => [startIp, endIp]);
  const [anchor = "", ...others] = gateway ? [gateway, ...ends] : ends;
  const stray = others.find((address) => !shareSubnet(subnet, anchor, address));
  if (!stray) return;
  const cause = `With the netmask ${subnet}, ${stray} is not in the same subnet as ${anchor}.`;
  throw new Refusal("invalid", `${cause} Check the gateway, the netmask and the ranges.`);
}

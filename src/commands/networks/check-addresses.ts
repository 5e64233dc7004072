import type { AddressRange, AsmClient, Network } from "../../asm/index.ts";
import { everyRow, requireWhole } from "../../operations/records/evidence.ts";
import type { Some } from "../../operations/records/records.ts";
import { Refusal } from "../../text/refusal.ts";
import {
  edgesOf,
  holds,
  overlaps,
  rangeText,
  shareSubnet,
  unusableSortOf,
  without,
} from "./addresses.ts";

interface Layout {
  subnet: string;
  gateway: string | undefined;
  ranges: AddressRange[];
}

/** Refuses addresses that could not work. What an edit leaves alone is not held against it. */
export async function checkAddresses(
  client: AsmClient,
  given: Some<Network>,
  current?: Network,
): Promise<void> {
  if (!given.static) return;
  refuseUnusable(given);
  const { subnet = current?.subnet, gateway = current?.gateway } = given;
  if (!subnet) throw new Refusal("invalid", "A static network needs a netmask. Add `--netmask`.");
  if (current?.static && !given.subnet && !given.gateway && !given.ranges) return;

  const ranges = given.ranges ?? current?.ranges ?? [];
  const layout = { subnet, gateway: gateway || undefined, ranges };
  const listing = await client.networks.list();
  requireWhole("networks", listing, "check these addresses against theirs");
  const others = everyRow(listing).filter((each) => each.static && each.id !== current?.id);
  const problem =
    strayIn(layout) ?? reservedIn(layout) ?? overlapIn(layout) ?? clashOf(layout, others);
  if (problem) throw new Refusal("invalid", problem);
}

function refuseUnusable({ gateway, primaryDns, secondaryDns, ranges = [] }: Some<Network>): void {
  // A machine may well run a name server of its own.
  const nameServers = [primaryDns, secondaryDns].filter((each) => !each?.startsWith("127."));
  const ends = ranges.flatMap(({ startIp, endIp }) => [startIp, endIp]);
  for (const address of [gateway, ...nameServers, ...ends]) {
    const sort = address && unusableSortOf(address);
    if (!sort) continue;
    const cause = `${address} is a ${sort} address, which no machine on a network can have.`;
    throw new Refusal("invalid", `${cause} Give another.`);
  }
}

function strayIn({ subnet, gateway, ranges }: Layout): string | undefined {
  const ends = ranges.flatMap(({ startIp, endIp }) => [startIp, endIp]);
  const [anchor = "", ...others] = gateway ? [gateway, ...ends] : ends;
  const stray = others.find((address) => !shareSubnet(subnet, anchor, address));
  if (!stray) return undefined;
  const cause = `With the netmask ${subnet}, ${stray} is not in the same subnet as ${anchor}.`;
  return `${cause} Check the gateway, the netmask and the ranges.`;
}

function reservedIn({ subnet, gateway, ranges }: Layout): string | undefined {
  const edges = edgesOf(subnet, gateway ?? ranges[0]?.startIp);
  const edge = edges.find(({ address }) => address === gateway);
  if (edge) return `The gateway ${gateway} is ${edge.role} of its subnet. Give the router's own.`;

  const reserved = gateway ? [...edges, { address: gateway, role: "the gateway" }] : edges;
  for (const range of ranges) {
    const held = reserved.filter(({ address }) => holds(range, address));
    if (held.length === 0) continue;
    const named = held.map(({ role, address }) => `${role} ${address}`).join(" and ");
    const gaps = held.map(({ address }) => ({ startIp: address, endIp: address }));
    const flags = without([range], gaps).map((rest) => `--range ${rangeText(rest)}`);
    const next = flags.length > 0 ? `Give \`${flags.join(" ")}\` in its place.` : "Leave it out.";
    return `The range ${rangeText(range)} holds ${named}, which no machine can have. ${next}`;
  }
  return undefined;
}

function overlapIn({ ranges }: Layout): string | undefined {
  for (const [index, range] of ranges.entries()) {
    const earlier = ranges.slice(0, index).find((each) => overlaps(each, range));
    if (earlier)
      return `The ranges ${rangeText(earlier)} and ${rangeText(range)} overlap. Join them.`;
  }
  return undefined;
}

function clashOf({ gateway, ranges }: Layout, others: Network[]): string | undefined {
  const risk = "so two machines could get one address. Choose other addresses.";
  for (const other of others) {
    for (const theirs of other.ranges) {
      const where = `${rangeText(theirs)} of the network ${other.name}`;
      const own = ranges.find((each) => overlaps(each, theirs));
      if (own) return `The range ${rangeText(own)} overlaps ${where}, ${risk}`;
      if (holds(theirs, gateway)) return `The gateway ${gateway} lies in ${where}, ${risk}`;
    }
    const own = ranges.find((each) => holds(each, other.gateway));
    if (own) return `The range ${rangeText(own)} holds the gateway of ${other.name}, ${risk}`;
  }
  return undefined;
}

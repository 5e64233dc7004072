import ipaddr from "ipaddr.js";
import { z } from "zod";
import type { AddressRange } from "../../asm/index.ts";
import type { Some } from "../../operations/records/records.ts";

const { IPv4 } = ipaddr;

const UNUSABLE: Readonly<Record<string, string>> = {
  unspecified: "placeholder",
  loopback: "loopback",
  multicast: "multicast",
  broadcast: "broadcast",
};

export const rangeSchema = z.object({ startIp: z.string(), endIp: z.string() });

export function isAddress(text: string): boolean {
  return IPv4.isValidFourPartDecimal(text);
}

/** Not a number for anything but an IPv4 address, so that it lies in no range. */
function numberOf(address: string | undefined): number {
  if (address === undefined || !isAddress(address)) return Number.NaN;
  return IPv4.parse(address).octets.reduce((sum, octet) => sum * 256 + octet, 0);
}

function addressAt(number: number): string {
  return [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join(".");
}

export function sizeOf({ startIp, endIp }: AddressRange): number {
  return numberOf(endIp) - numberOf(startIp) + 1;
}

export function holds({ startIp, endIp }: AddressRange, address: string | undefined): boolean {
  return numberOf(startIp) <= numberOf(address) && numberOf(address) <= numberOf(endIp);
}

export function overlaps(a: AddressRange, b: AddressRange): boolean {
  return holds(a, b.startIp) || holds(b, a.startIp);
}

/** What is left of the ranges when the gaps are cut out of them. */
export function without(ranges: AddressRange[], gaps: AddressRange[]): AddressRange[] {
  const cut = (range: AddressRange, gap: AddressRange): AddressRange[] => {
    if (!overlaps(range, gap)) return [range];
    const [from, to] = [numberOf(gap.startIp), numberOf(gap.endIp)];
    return [
      ...(numberOf(range.startIp) < from ? [{ ...range, endIp: addressAt(from - 1) }] : []),
      ...(numberOf(range.endIp) > to ? [{ ...range, startIp: addressAt(to + 1) }] : []),
    ];
  };
  return gaps.reduce((rest, gap) => rest.flatMap((range) => cut(range, gap)), ranges);
}

/** The two addresses of a subnet that no host has. A subnet of one or two has none such. */
export function edgesOf(
  netmask: string,
  member: string | undefined,
): { address: string; role: string }[] {
  const hostBits = ~numberOf(netmask) >>> 0;
  if (member === undefined || hostBits < 2) return [];
  return [
    { address: addressAt(numberOf(member) & ~hostBits), role: "the network address" },
    { address: addressAt(numberOf(member) | hostBits), role: "the broadcast address" },
  ];
}

export function rangeText({ startIp, endIp = startIp }: Some<AddressRange>): string {
  return startIp === endIp ? (startIp ?? "no address") : `${startIp}-${endIp}`;
}

/** Reads one address, `FIRST-LAST` or a CIDR block, which leaves out the two that no host has. */
export function parseRange(text: string): AddressRange | undefined {
  const [base = "", prefix] = text.split("/");
  if (prefix !== undefined) {
    if (!isAddress(base) || !IPv4.isValidCIDR(text)) return undefined;
    const margin = Number(prefix) < 31 ? 1 : 0;
    return {
      startIp: addressAt(numberOf(IPv4.networkAddressFromCIDR(text).toString()) + margin),
      endIp: addressAt(numberOf(IPv4.broadcastAddressFromCIDR(text).toString()) - margin),
    };
  }
  const [startIp = "", endIp = startIp, ...rest] = text.split(/\s*[-–—]\s*/);
  return rest.length === 0 && sizeOf({ startIp, endIp }) > 0 ? { startIp, endIp } : undefined;
}

/** The addresses in order, with each unbroken run as one range. */
export function asRanges(addresses: readonly string[]): AddressRange[] {
  const ranges: AddressRange[] = [];
  for (const address of addresses.toSorted((a, b) => numberOf(a) - numberOf(b))) {
    const last = ranges.at(-1);
    if (last && numberOf(address) === numberOf(last.endIp) + 1) last.endIp = address;
    else ranges.push({ startIp: address, endIp: address });
  }
  return ranges;
}

/** What sort of address it is, if no machine on a network can have it. */
export function unusableSortOf(address: string): string | undefined {
  return isAddress(address) ? UNUSABLE[IPv4.parse(address).range()] : undefined;
}

export function isNetmask(text: string): boolean {
  return isAddress(text) && Boolean(IPv4.parse(text).prefixLengthFromSubnetMask());
}

export function shareSubnet(netmask: string, first: string, second: string): boolean {
  return ((numberOf(first) ^ numberOf(second)) & numberOf(netmask)) === 0;
}

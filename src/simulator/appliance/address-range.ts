import ipaddr from "ipaddr.js";
import { invalid } from "./refusal.ts";

const MOST_ADDRESSES = 4096;

/** Every IPv4 address from `first` to `last`. They are only names: nothing connects to them. */
export function addressRange(first: string, last: string): string[] {
  const start = toNumber(first);
  const length = toNumber(last) - start + 1;
  if (length < 1 || length > MOST_ADDRESSES) {
    throw invalid("BAD_RANGE", `A range goes upwards, over at most ${MOST_ADDRESSES} addresses.`);
  }
  return Array.from({ length }, (_, index) =>
    [24, 16, 8, 0].map((shift) => ((start + index) >>> shift) & 255).join("."),
  );
}

function toNumber(address: string): number {
  if (!ipaddr.IPv4.isValidFourPartDecimal(address)) {
    throw invalid("BAD_ADDRESS", `"${address}" is not an IPv4 address.`);
  }
  return ipaddr.IPv4.parse(address).octets.reduce((sum, octet) => sum * 256 + octet, 0);
}

import ipaddr from "ipaddr.js";
import { z } from "zod";
import { inAnyCase, positiveDuration } from "../text/duration.ts";
import { listOf, text, wholeNumber } from "./values.ts";

/** Only the dotted form with four parts: `10.1/16` would be read as 10.0.0.1/16. */
function isNetwork(value: string): boolean {
  return ipaddr.IPv4.isValidCIDRFourPartDecimal(value) || ipaddr.IPv6.isValidCIDR(value);
}

const network = z.string().refine(isNetwork, {
  error: ({ input }) =>
    `"${input}" is not a network. Write it like 192.0.2.0/24, or 192.0.2.7/32 for one address.`,
});

export const idracSchema = z.strictObject({
  username: text.refine((name) => !name.includes(":"), "cannot hold a colon."),
  password: text,
  networks: listOf(network)
    .refine((all) => all.length > 0, "needs at least one network, like 192.0.2.0/24.")
    .describe("No other address is ever called"),
  port: wholeNumber
    .refine((port) => port >= 1 && port <= 65535, "must be a port number, 1 to 65535.")
    .default(443),
  tls: z
    .strictObject({ ca: text.optional().describe("A PEM file, relative to this file") })
    .optional()
    .describe("By default, each server's certificate is pinned at first sight"),
  timeout: inAnyCase(positiveDuration).prefault("30s").describe("How long one call may take"),
});

export type IdracConfig = z.output<typeof idracSchema>;

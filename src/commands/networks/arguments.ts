import { z } from "zod";
import type { AddressRange, Network } from "../../asm/index.ts";
import {
  clearable,
  commaList,
  DESCRIPTION,
  integer,
  option,
  repeated,
  requiredText,
  type ValuesOf,
} from "../../chat/declare/arguments.ts";
import type { Some } from "../../operations/records/records.ts";
import { hostNameProblem } from "../../text/host-name.ts";
import { isAddress, isNetmask, parseRange } from "./addresses.ts";

export const addressRange: z.ZodType<AddressRange> = requiredText.transform((text, context) => {
  const range = parseRange(text);
  if (range) return range;
  context.addIssue("Give one IPv4 address, FIRST-LAST with the lower first, or a CIDR block.");
  return z.NEVER;
});

export const address = requiredText.refine(isAddress, "It must be an IPv4 address.");
const nameServers = commaList(address).refine(
  (all) => all.length <= 2 && all[0] !== all[1],
  "It takes one, or two that differ.",
);
const domain = requiredText
  .refine(
    (name) => !hostNameProblem(name.replace(/\.$/, "")),
    "It must be a domain, such as lab.example.com.",
  )
  .refine((name) => !/^(none|null|off)$/i.test(name), "That word would become the suffix.");
const netmask = requiredText.refine(isNetmask, "It must be a netmask, such as 255.255.255.0.");

/** Each release has more types, so the appliance judges the word. */
export const networkType = requiredText
  .regex(/^[a-z][\w-]{0,63}$/i, "It must be one word, such as public-lan.")
  .transform((word) => word.toLowerCase().replaceAll("-", "_"));

export const TYPE_HELP = "Such as pxe, public-lan, private-lan or hypervisor-management";
export const vlan = integer(1, 4094);

export const DETAILS = {
  description: DESCRIPTION,
  netmask: option("MASK", "Makes it static, with this netmask", netmask.optional()),
  gateway: option("IP", "Its gateway", clearable(address, "")),
  dns: option(
    "IP,IP",
    "One or two name servers. They replace both that it has",
    clearable(nameServers, []),
  ),
  "dns-suffix": option("DOMAIN", "Its DNS suffix", clearable(domain, "")),
  range: repeated(
    "FIRST-LAST",
    "Addresses to hand out. Those given replace all that it has",
    z.array(clearable(addressRange, undefined)).optional(),
  ),
};

/** `absent` stands for a name server that `--dns` leaves out: an edit must clear it. */
export function detailsOf(
  args: ValuesOf<typeof DETAILS>,
  absent?: "",
): Some<Omit<Network, "id" | "name" | "type">> {
  const { description, netmask: subnet, gateway, "dns-suffix": dnsSuffix } = args;
  const [primaryDns, secondaryDns] = args.dns ? [...args.dns, absent, absent] : [];
  const ranges = args.range?.filter((range) => range !== undefined);
  const addressing = { subnet, gateway, primaryDns, secondaryDns, dnsSuffix, ranges };
  return {
    description,
    ...addressing,
    static: Object.values(addressing).some(Boolean) || undefined,
  };
}

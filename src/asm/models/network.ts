import { z } from "zod";
import { flag, many, maybe, number, requiredText, snakeWord, text } from "./fields.ts";

export interface AddressRange {
  startIp: string;
  endIp: string;
}

export interface Network {
  id: string;
  name: string;
  description?: string | undefined;
  /** Lower snake case: `pxe`, `public_lan`, `hypervisor_management`... */
  type: string;
  vlanId?: number | undefined;
  static: boolean;
  gateway?: string | undefined;
  /** The netmask. */
  subnet?: string | undefined;
  primaryDns?: string | undefined;
  secondaryDns?: string | undefined;
  dnsSuffix?: string | undefined;
  ranges: AddressRange[];
}

/** ASM has been recorded with both spellings. */
const range = z
  .object({ startingIp: text, endingIp: text, StartingIp: text, EndingIp: text })
  .transform((wire) => ({
    startIp: wire.startingIp ?? wire.StartingIp,
    endIp: wire.endingIp ?? wire.EndingIp,
  }))
  .pipe(z.object({ startIp: z.string(), endIp: z.string() }));

const addressing = z
  .object({
    gateway: text,
    subnet: text,
    primaryDns: text,
    secondaryDns: text,
    dnsSuffix: text,
    ipRange: many(range),
  })
  .transform(({ ipRange, ...same }) => ({ ...same, ranges: ipRange }));

export const network = z
  .object({
    id: requiredText,
    name: text,
    description: text,
    type: snakeWord,
    vlanId: number,
    static: flag,
    staticNetworkConfiguration: maybe(addressing),
  })
  .transform(({ staticNetworkConfiguration, ...same }): Network => {
    return { ...same, name: same.name ?? same.id, ranges: [], ...staticNetworkConfiguration };
  });

import { z } from "zod";
import { many, maybe, number, requiredText, snakeWord, text, wordIn } from "./fields.ts";

const STATUSES = [
  "pending",
  "connected",
  "in_progress",
  "success",
  "unsupported",
  "failed",
  "error",
] as const;

export type DiscoveryStatus = (typeof STATUSES)[number] | "unknown";

/** Like a Device, it leaves out `facts` and `config`. */
export interface DiscoveredDevice {
  ipAddress?: string | undefined;
  refId?: string | undefined;
  serviceTag?: string | undefined;
  model?: string | undefined;
  type: string;
  status: DiscoveryStatus;
  statusMessage?: string | undefined;
  /** What a chassis holds. */
  serverCount?: number | undefined;
  iomCount?: number | undefined;
}

export interface Discovery {
  id: string;
  status: DiscoveryStatus;
  statusMessage?: string | undefined;
  ranges: { startIp?: string | undefined; endIp?: string | undefined }[];
  devices: DiscoveredDevice[];
}

const statusOf = wordIn(STATUSES);

// The guide's labels for the last two are "Failed to discover" and "Error discovering".
const status = text.transform((word) => statusOf(word?.replace(/^(failed|error).*/i, "$1")));

export const discoveredDevice = z
  .object({
    ipAddress: text,
    refId: text,
    deviceRefId: text,
    serviceTag: text,
    model: text,
    deviceType: snakeWord,
    status,
    statusMessage: text,
    serverCount: number,
    iomCount: number,
  })
  .transform(({ deviceRefId, refId, deviceType, ...same }): DiscoveredDevice => {
    return { ...same, refId: deviceRefId ?? refId, type: deviceType };
  });

const range = z
  .object({ deviceStartIp: text, deviceEndIp: text })
  .transform((wire) => ({ startIp: wire.deviceStartIp, endIp: wire.deviceEndIp }));

export const discovery = z
  .object({
    id: requiredText,
    status,
    statusMessage: text,
    discoveryRequestList: maybe(z.object({ discoverIpRangeDeviceRequests: many(range) })),
    devices: many(discoveredDevice),
  })
  .transform(({ discoveryRequestList, ...same }): Discovery => {
    return { ...same, ranges: discoveryRequestList?.discoverIpRangeDeviceRequests ?? [] };
  });

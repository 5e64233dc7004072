import { z } from "zod";
import { date, many, maybe, number, requiredText, text } from "./fields.ts";

export interface Pool {
  id: string;
  name: string;
  description?: string | undefined;
  createdBy?: string | undefined;
  createdAt?: number | undefined;
  /** Empty where the appliance does not list a pool's devices. */
  deviceIds: string[];
  identities: { type: string; available: number }[];
}

const identity = z
  .object({ type: text, available: number })
  .transform(({ type = "unknown", available = 0 }) => ({ type, available }));

const common = z.object({
  createdBy: text,
  createdDate: date,
  virtualIdentityList: many(identity),
  managedDeviceList: maybe(z.object({ managedDevices: many(z.object({ refId: requiredText })) })),
});

const serverPool = common.extend({ id: requiredText, name: text, description: text });

const deviceGroup = common
  .extend({ groupSeqId: requiredText, groupName: text, groupDescription: text })
  .transform(({ groupSeqId, groupName, groupDescription, ...same }) => {
    return { ...same, id: groupSeqId, name: groupName, description: groupDescription };
  });

export const pool = z
  .union([serverPool, deviceGroup])
  .transform(({ createdDate, managedDeviceList, virtualIdentityList, ...same }): Pool => {
    const name = same.name ?? same.id;
    const deviceIds = managedDeviceList?.managedDevices.map(({ refId }) => refId) ?? [];
    return { ...same, name, createdAt: createdDate, deviceIds, identities: virtualIdentityList };
  });

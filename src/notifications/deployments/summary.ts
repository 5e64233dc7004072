import { type Deployment, isRunning } from "../../asm/index.ts";
import {
  addressesOf,
  deviceIdsOf,
  devicesOf,
  hostNameOf,
  isMachine,
} from "../../deployments/components.ts";
import { operationIdIn, ownWordsIn } from "../../deployments/marker.ts";
import { markOf } from "../../deployments/run-evidence.ts";
import type { Part, Tracked } from "../../store/deployment-record.ts";
import { digest } from "../../text/ids.ts";
import { oncePer } from "../../text/once-per.ts";
import { clip } from "../../text/words.ts";

const LONGEST_DESCRIPTION = 255;

export type Summary = Pick<
  Tracked,
  | "id"
  | "name"
  | "description"
  | "status"
  | "rawStatus"
  | "templateId"
  | "templateName"
  | "createdBy"
  | "createdAt"
  | "isMarked"
  | "parts"
  | "step"
  | "deviceIds"
>;

/** What the bot keeps of a deployment. */
export function summarize(deployment: Deployment): Summary {
  const { id, name, status, rawStatus, templateId, templateName, createdBy, createdAt } =
    deployment;
  const identity = { id, name, templateId, templateName, createdBy, createdAt };
  const written = ownWordsIn(deployment.description);
  return {
    ...identity,
    description: written && clip(written, LONGEST_DESCRIPTION),
    isMarked: operationIdIn(deployment.description) ? true : undefined,
    status,
    rawStatus,
    parts: partsOf(deployment),
    step: isRunning(status) ? deployment.step : undefined,
    deviceIds: deviceIdsOf(deployment),
  };
}

/** Changes whenever the row says something new. One that does not is the same object in every listing. */
export const listedDigest = oncePer((row: Deployment): string =>
  digest([summarize(row), row.updatedAt, markOf(row)]),
);

function partsOf(deployment: Deployment): Part[] {
  return deployment.components.map((component) => {
    const { name, type } = component;
    const [device] = devicesOf(deployment, component);
    const tag = device?.serviceTag ?? device?.ipAddress;
    const part = {
      name,
      type,
      device: tag,
      status: device?.status,
      message: device?.statusMessage,
    };
    if (!isMachine(component)) return part;
    const addresses = addressesOf(component);
    return {
      ...part,
      hostName: hostNameOf(component),
      addresses: addresses.length > 0 ? addresses : undefined,
      managedAt: device?.ipAddress,
    };
  });
}

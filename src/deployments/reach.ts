import { type Block, lines } from "../slack/blocks.ts";
import { code, join, type Mrkdwn, md } from "../slack/mrkdwn.ts";
import type { Part, Tracked } from "../store/deployment-record.ts";
import type { Fleet } from "../store/devices.ts";
import { clip, quoted } from "../text/words.ts";
import { describeDevice, isMachine } from "./components.ts";

const MOST_ADDRESSES = 4;
const LONGEST_NAME = 100;

/**
 * A deployment knows its servers by their service tags, and alerts know them by their names. This
 * gives each part both, and its address where the deployment's record lacks one.
 */
export function withDeviceNames(deployment: Tracked, { byId }: Fleet): Tracked {
  const devices = deployment.deviceIds.flatMap((id) => byId.get(id) ?? []);
  const byTag = new Map(devices.map((each) => [each.serviceTag ?? each.ipAddress, each]));
  const parts = deployment.parts.map((part): Part => {
    const device = part.device === undefined ? undefined : byTag.get(part.device);
    if (!device) return part;
    return {
      ...part,
      device: describeDevice(device),
      managedAt: part.managedAt ?? device.ipAddress,
    };
  });
  return { ...deployment, parts };
}

/** How to log in to its servers and VMs. Those past `most` are left to `status`. */
export function reachBlocks({ name, parts }: Tracked, most = parts.length): Block[] {
  const machines = parts.filter(
    (part) => isMachine(part) && (part.hostName ?? part.addresses ?? part.managedAt),
  );
  if (machines.length === 0) return [];
  const more = machines.length - most;
  return lines([
    md`*How to reach it*`,
    ...machines.slice(0, most).map(reachLine),
    more > 0 && md`and ${more} more: ${code(`/asm status ${quoted(name)}`)}`,
  ]);
}

function reachLine({ name, hostName, addresses = [], device, managedAt }: Part): Mrkdwn {
  const copyable = (text: string): Mrkdwn => code(clip(text, LONGEST_NAME));
  const isApart = managedAt !== undefined && !addresses.includes(managedAt);
  return join([
    md`• ${hostName ? copyable(hostName) : clip(name, LONGEST_NAME)}`,
    join(addresses.slice(0, MOST_ADDRESSES).map(copyable), ", "),
    device && clip(device, LONGEST_NAME),
    isApart && md`managed at ${copyable(managedAt)}`,
  ]);
}

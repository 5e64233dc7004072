import {
  type AsmClient,
  type ChassisModule,
  type Deployment,
  type Device,
  isRunning,
  type Listing,
} from "../../asm/index.ts";
import { describeDevice } from "../../deployments/components.ts";
import { namesItsHosts, surveyDeployments } from "../../deployments/survey.ts";
import { deploymentLock } from "../../operations/kind.ts";
import { allOf } from "../../operations/records/evidence.ts";
import { type Surveyed, surveyedName } from "../../operations/records/survey.ts";
import { unreadableObstacle } from "../../operations/records/unreadable.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { statusDoubt } from "../deployments/kinds/target.ts";

export type Hardware = Pick<Device, "id" | "name" | "serviceTag" | "type"> & { state?: string };

const IDLE_STATES = ["discovered", "ready", "unmanaged"];

/** Who else a change to some devices concerns, in the terms of a plan. */
export interface Impact {
  touches: string[];
  locks: string[];
  binding: unknown;
  obstacle: string | undefined;
  sections: PlanSection[];
}

export function deviceLock(id: string): string {
  return `device:${id}`;
}

/** Read afresh and in full: a stored or partial list could hide a protected deployment. */
export async function impactOf(
  client: AsmClient,
  devices: readonly Hardware[],
  modules: readonly ChassisModule[] = [],
): Promise<Impact> {
  return (await surveyImpact(client, devices, modules))(devices);
}

/** Reads the appliance once, and can then tell the impact of any few of the devices. */
export async function surveyImpact(
  client: AsmClient,
  devices: readonly Hardware[],
  modules: readonly ChassisModule[] = [],
): Promise<(some: readonly Hardware[]) => Impact> {
  const inventory = devices.some(isChassis) ? await client.devices.list() : undefined;
  const all = await surveyDeployments(client, namesItsHosts, "who uses these devices");
  return (some) => judge(all, some, inventory ? housedIn(inventory, some, modules) : []);
}

function judge(
  all: Surveyed<Deployment>[],
  devices: readonly Hardware[],
  housed: Device[],
): Impact {
  const touched = [...devices, ...housed];
  const users = usersOf(all, touched);
  const touches = users.map(surveyedName);
  const locks = [
    ...users.map(({ known }) => deploymentLock(known.id)),
    ...touched.map(({ id }) => deviceLock(id)),
  ];
  const used = touches.map((name) => `The deployment ${name}`);
  return {
    touches,
    locks,
    binding: [locks.toSorted(), touches.toSorted(), touched.map(describeDevice).sort()],
    obstacle: users.map(obstacleOf).find(Boolean),
    sections: [
      { title: "In the chassis", items: housed.map(describeDevice) },
      { title: "Used by", items: used.length > 0 ? used : ["No deployment"] },
    ],
  };
}

/** For a change that the appliance refuses while a deployment uses the devices. */
export function onlyIfUnused(impact: Impact, refusal: string): Impact {
  const isUsed = impact.touches.length > 0;
  return { ...impact, obstacle: impact.obstacle ?? (isUsed ? refusal : undefined) };
}

/** What is done to a chassis is felt by all that names it, or that it lists among its modules. */
function housedIn(
  inventory: Listing<Device>,
  devices: readonly Hardware[],
  modules: readonly ChassisModule[],
): Device[] {
  const chassis = devices.filter(isChassis).map(({ id }) => id);
  if (chassis.length === 0) return [];
  const tags = modules.flatMap(({ serviceTag }) => serviceTag ?? []);
  return allOf("devices", inventory, ({ chassisId = "", serviceTag = "" }) => {
    return chassis.includes(chassisId) || tags.includes(serviceTag);
  });
}

/** A damaged deployment that does not say what it runs on may use whatever is not accounted for. */
function usersOf(
  all: Surveyed<Deployment>[],
  hardware: readonly Hardware[],
): Surveyed<Deployment>[] {
  const isAccountedFor = (device: Hardware): boolean => {
    if (!device.type.endsWith("server")) return isChassis(device);
    const isIdle = IDLE_STATES.includes(device.state ?? "");
    return isIdle || all.some(({ known }) => usesAny(known, [device]));
  };
  const isAnyOpen = !hardware.every(isAccountedFor);
  return all.filter(
    ({ known, damage }) =>
      usesAny(known, hardware) || (damage && isAnyOpen && !namesItsHosts(known)),
  );
}

function obstacleOf({ known, damage }: Surveyed<Deployment>): string | undefined {
  if (damage) return unreadableObstacle(damage, "I cannot tell what this would do to it");
  if (known.status === "unknown") return statusDoubt(known);
  if (!isRunning(known.status)) return undefined;
  return `The appliance is at work on ${known.name}. Try again when that has ended.`;
}

function usesAny({ devices, components }: Deployment, hardware: readonly Hardware[]): boolean {
  const used = new Set([
    ...devices.flatMap(({ refId, serviceTag }) => [refId, serviceTag]),
    ...components.map(({ asmGuid }) => asmGuid),
  ]);
  return hardware.some(
    ({ id, serviceTag }) => used.has(id) || (serviceTag && used.has(serviceTag)),
  );
}

function isChassis({ type }: Hardware): boolean {
  return type.startsWith("chassis");
}

import {
  type AsmClient,
  type ChassisModule,
  type Deployment,
  type Device,
  isRunning,
} from "../../asm/index.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { deploymentLock } from "../kind.ts";
import { allOf, readEach } from "../records/evidence.ts";

export type Hardware = Pick<Device, "id" | "name" | "serviceTag" | "type">;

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

export function describeDevice({ name, serviceTag }: Pick<Device, "name" | "serviceTag">): string {
  return serviceTag && serviceTag !== name ? `${name} (${serviceTag})` : name;
}

/** Read afresh and in full: a stored or partial list could hide a protected deployment. */
export async function impactOf(
  client: AsmClient,
  devices: readonly Hardware[],
  modules: readonly ChassisModule[] = [],
): Promise<Impact> {
  const housed = await housedIn(client, devices, modules);
  const touched = [...devices, ...housed];
  const users = (await allDeployments(client)).filter((each) => usesAny(each, touched));
  const busy = users.find(({ status }) => isRunning(status) || status === "unknown");
  const touches = users.map(({ name }) => name);
  const locks = [
    ...users.map(({ id }) => deploymentLock(id)),
    ...touched.map(({ id }) => deviceLock(id)),
  ];
  const used = touches.map((name) => `The deployment ${name}`);
  return {
    touches,
    locks,
    binding: [locks.toSorted(), touches.toSorted(), touched.map(describeDevice).sort()],
    obstacle: busy && `The appliance is at work on ${busy.name}. Try again when that has ended.`,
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
async function housedIn(
  client: AsmClient,
  devices: readonly Hardware[],
  modules: readonly ChassisModule[],
): Promise<Device[]> {
  const chassis = devices.filter(({ type }) => type.startsWith("chassis")).map(({ id }) => id);
  if (chassis.length === 0) return [];
  const all = allOf("devices", await client.devices.list());
  const tags = modules.flatMap(({ serviceTag }) => serviceTag ?? []);
  return all.filter(({ chassisId = "", serviceTag = "" }) => {
    return chassis.includes(chassisId) || tags.includes(serviceTag);
  });
}

/** A row that names no devices may only be brief, so it is read in full. */
async function allDeployments(client: AsmClient): Promise<Deployment[]> {
  const rows = allOf("deployments", await client.deployments.list());
  const brief = rows.filter(({ devices }) => devices.length === 0);
  const read = await readEach(brief, (id) => client.deployments.read(id));
  return [...rows.filter(({ devices }) => devices.length > 0), ...read];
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

import type { Component, Deployment } from "../asm/index.ts";
import { devicesOf, givenNames } from "./components.ts";

// Whether two deployments mean the same server, VM, volume or cluster.

type Placed = [Deployment, Component];

/** Whether the two run on any of the same servers, arrays, vCenters or SCVMMs. */
export function isNeighbour(other: Deployment, target: Deployment): boolean {
  return meet(allHosts(other), allHosts(target));
}

export function sharesHost(other: Deployment, target: Deployment, component: Component): boolean {
  return meet(allHosts(other), hostsOf(target, component));
}

export function uses(other: Deployment, target: Deployment, component: Component): boolean {
  if (other.components.some((theirs) => isSameVm([target, component], [other, theirs])))
    return true;
  const ours = hostsOf(target, component);
  const neighbours = other.components.filter((theirs) => meet(hostsOf(other, theirs), ours));
  if (component.type === "server" || neighbours.length === 0) {
    return sharesHost(other, target, component);
  }
  // One array holds many volumes and one vCenter many clusters. Unless names tell them apart,
  // they count as the same.
  return neighbours.some(
    (theirs) => theirs.type === component.type && !areNamedApart(component, theirs),
  );
}

/** A VM names no device, so it is known by its name on its vCenter or SCVMM. */
function isSameVm(ours: Placed, theirs: Placed): boolean {
  const name = vmName(ours);
  return (
    name !== undefined && name === vmName(theirs) && meet(managersOf(ours), managersOf(theirs))
  );
}

function vmName([{ vms }, component]: Placed): string | undefined {
  if (component.type !== "virtualmachine") return undefined;
  const { puppetCertName } = component;
  // A listed VM without a name goes by its certificate's, which its siblings may have too.
  const listed = vms.find(
    ({ name, certificateName }) =>
      puppetCertName && certificateName === puppetCertName && name !== puppetCertName,
  );
  return comparable(Object.values(givenNames(component))[0] ?? listed?.name);
}

function managersOf([deployment, vm]: Placed): string[] {
  const clusters = deployment.components.filter(({ type }) => type === "cluster");
  const related = clusters.filter(({ id }) => vm.relatedIds.includes(id));
  return (related.length > 0 ? related : clusters).flatMap((each) => hostsOf(deployment, each));
}

function meet(some: readonly string[], others: readonly string[]): boolean {
  return some.some((host) => others.includes(host));
}

function isGuest({ type }: Component): boolean {
  return type === "virtualmachine" || type === "service";
}

function areNamedApart(a: Component, b: Component): boolean {
  if (isGuest(a) && a.puppetCertName !== b.puppetCertName) return true;
  const theirs = givenNames(b);
  return Object.entries(givenNames(a)).some(([id, name]) => {
    const [ours, other] = [name, theirs[id]].map(comparable);
    return ours !== undefined && other !== undefined && ours !== other;
  });
}

/** A name with `${num}` in it may have become any. A host group may come with its path. */
function comparable(name: string | undefined): string | undefined {
  return name?.includes("${") ? undefined : name?.split("\\").at(-1)?.trim().toLowerCase();
}

/** A guest's can be made of its id in the template, and so be that of its siblings too. */
function ownCertName(component: Component): string | undefined {
  const { id, type, puppetCertName } = component;
  const isInherited = type === "service" || (isGuest(component) && puppetCertName?.includes(id));
  return isInherited ? undefined : puppetCertName;
}

function hostsOf(deployment: Deployment, component: Component): string[] {
  const refIds = devicesOf(deployment, component).map(({ refId }) => refId);
  return [component.asmGuid, ownCertName(component), ...refIds].flatMap((id) => id || []);
}

function allHosts(deployment: Deployment): string[] {
  const refIds = deployment.devices.flatMap(({ refId }) => refId || []);
  return [...refIds, ...deployment.components.flatMap((each) => hostsOf(deployment, each))];
}

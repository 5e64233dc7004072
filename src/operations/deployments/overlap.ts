import type { Component, Deployment } from "../../asm/index.ts";
import { devicesOf, givenNames } from "./components.ts";

// Whether two deployments mean the same server, volume or cluster.

/** Whether the two run on any of the same servers, arrays, vCenters or SCVMMs. */
export function isNeighbour(other: Deployment, target: Deployment): boolean {
  return meet(allHosts(other), allHosts(target));
}

export function sharesHost(other: Deployment, target: Deployment, component: Component): boolean {
  return meet(allHosts(other), hostsOf(target, component));
}

export function uses(other: Deployment, target: Deployment, component: Component): boolean {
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

/** A guest's certificate name can come from its template, and so be that of its siblings too. */
function hostsOf(deployment: Deployment, component: Component): string[] {
  const refIds = devicesOf(deployment, component).map(({ refId }) => refId);
  const certName = isGuest(component) ? undefined : component.puppetCertName;
  return [component.asmGuid, certName, ...refIds].flatMap((id) => id || []);
}

function allHosts(deployment: Deployment): string[] {
  const refIds = deployment.devices.flatMap(({ refId }) => refId || []);
  return [...refIds, ...deployment.components.flatMap((each) => hostsOf(deployment, each))];
}

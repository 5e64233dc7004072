import type { AsmClient, Component, Deployment } from "../../asm/index.ts";
import { Refusal } from "../../refusal.ts";
import { devicesOf, givenNames, typeName } from "./components.ts";
import { lookUp } from "./lookup.ts";

/** The names of the other deployments that use a component, by the component's id. */
export type Sharing = Readonly<Record<string, string[]>>;

/** The appliance is not known to check this before a teardown. A partial answer is no answer. */
export async function findSharing(client: AsmClient, target: Deployment): Promise<Sharing> {
  const { items, complete } = await client.deployments.list();
  if (!complete) {
    const cause = "The appliance's list of deployments came back incomplete";
    throw new Refusal(
      "unavailable",
      `${cause}, so I cannot tell what ${target.name} shares. Try again.`,
    );
  }
  const ours = new Set(allHosts(target));
  const others: Deployment[] = [];
  for (const row of items.filter(({ id }) => id !== target.id)) {
    const hosts = allHosts(row);
    // A row has no parameters, and one that names no host may only have left them out.
    if (hosts.length > 0 && !hosts.some((host) => ours.has(host))) continue;
    const other = await lookUp(client, row.id);
    if (other !== "gone") others.push(other);
  }
  return sharingWith(target, others);
}

function sharingWith(target: Deployment, others: readonly Deployment[]): Sharing {
  const entries = target.components.flatMap((component) => {
    const users = others.filter((other) => uses(other, target, component)).map(({ name }) => name);
    return users.length > 0 ? [[component.id, users.sort()] as const] : [];
  });
  return Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b)));
}

function uses(other: Deployment, target: Deployment, component: Component): boolean {
  const ours = hostsOf(target, component);
  const isOnOurHost = (theirs: Component): boolean =>
    hostsOf(other, theirs).some((host) => ours.includes(host));
  const neighbours = other.components.filter(isOnOurHost);
  if (component.type === "server" || neighbours.length === 0) {
    return allHosts(other).some((host) => ours.includes(host));
  }
  // One array holds many volumes and one vCenter many clusters. Unless names tell them apart,
  // they count as the same.
  return neighbours.some(
    (theirs) => theirs.type === component.type && !areNamedApart(component, theirs),
  );
}

function areNamedApart(a: Component, b: Component): boolean {
  const theirs = givenNames(b);
  return Object.entries(givenNames(a)).some(([id, name]) => {
    return theirs[id] !== undefined && theirs[id].toLowerCase() !== name.toLowerCase();
  });
}

function hostsOf(deployment: Deployment, component: Component): string[] {
  const refIds = devicesOf(deployment, component).map(({ refId }) => refId);
  return [component.asmGuid, component.puppetCertName, ...refIds].filter((id) => id !== undefined);
}

function allHosts(deployment: Deployment): string[] {
  const refIds = deployment.devices.flatMap(({ refId }) => refId ?? []);
  return [...refIds, ...deployment.components.flatMap((each) => hostsOf(deployment, each))];
}

/** The other deployments that use any of these components. */
export function sharersOf(sharing: Sharing, components: readonly Component[]): string[] {
  return [...new Set(components.flatMap(({ id }) => sharing[id] ?? []))];
}

/** Why these components cannot go, if another deployment uses one. */
export function sharingObstacle(
  sharing: Sharing,
  components: readonly Component[],
): string | undefined {
  const shared = components.flatMap(({ id, name }) => {
    const users = sharing[id];
    return users ? [`"${name}" is also used by ${users.join(", ")}`] : [];
  });
  if (shared.length === 0) return undefined;
  return `${shared.join("; ")}. Take it out of one of the deployments on the appliance first.`;
}

/** The other deployments whose cluster would lose hosts, though the cluster itself is kept. */
export function losingHosts(
  { components }: Deployment,
  sharing: Sharing,
  doomed: readonly Component[],
): string[] {
  const servers = doomed.filter(({ type }) => type === "server");
  const isHosted = ({ id, relatedIds }: Component): boolean =>
    servers.some((server) => relatedIds.includes(server.id) || server.relatedIds.includes(id));
  const clusters = components.filter((each) => typeName(each) === "Cluster" && isHosted(each));
  return sharersOf(sharing, clusters);
}

export function hostWarnings(neighbours: readonly string[]): string[] {
  return neighbours.map(
    (name) => `${name} uses the same cluster, which loses the servers that are destroyed.`,
  );
}

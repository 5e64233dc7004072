import type { AsmClient, Component, Deployment } from "../asm/index.ts";
import { type Surveyed, surveyedName } from "../operations/records/survey.ts";
import { unreadableObstacle } from "../operations/records/unreadable.ts";
import type { Unreadable } from "../store/sweeps.ts";
import { typeName } from "./components.ts";
import { isNeighbour, sharesHost, uses } from "./overlap.ts";
import { hasFaultIn, namesItsHosts, surveyDeployments } from "./survey.ts";

/** The names of the other deployments that use a component, by the component's id. */
export type Sharing = Readonly<Record<string, string[]>>;

/** Another deployment that cannot be read, and the components that it may use. */
export interface Doubt {
  damage: Unreadable;
  components: string[];
  /** It does not even say what it runs on, so it may use any volume or cluster. */
  isBlind: boolean;
}

export interface Neighbours {
  sharing: Sharing;
  doubts: Doubt[];
}

/** The appliance is not known to check this before a teardown. A partial answer is no answer. */
export async function findSharing(client: AsmClient, target: Deployment): Promise<Neighbours> {
  // A row has no parameters, and one that names no host may only have left them out.
  const isEnough = (row: Deployment): boolean =>
    row.id === target.id || (namesItsHosts(row) && !isNeighbour(row, target));
  const all = await surveyDeployments(client, isEnough, `what ${target.name} shares`);
  const others = all.filter(({ known }) => known.id !== target.id);
  const entries = target.components.flatMap((component) => {
    const users = others.filter(({ known }) => seemsToUse(known, target, component));
    return users.length > 0 ? [[component.id, users.map(surveyedName).sort()] as const] : [];
  });
  return {
    sharing: Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b))),
    doubts: others.flatMap((other) => doubtOf(other, target) ?? []),
  };
}

/** A component that could not be read may be the very one, whatever the others are named. */
function seemsToUse(other: Deployment, target: Deployment, component: Component): boolean {
  return (hasFaultIn(other, "serviceTemplate") ? sharesHost : uses)(other, target, component);
}

function doubtOf({ known, damage }: Surveyed<Deployment>, target: Deployment): Doubt | undefined {
  if (!damage) return undefined;
  const isBlind = !namesItsHosts(known);
  const mayUse = (component: Component): boolean =>
    seemsToUse(known, target, component) ||
    (isBlind && ["Volume", "Cluster"].includes(typeName(component)));
  return { damage, isBlind, components: target.components.filter(mayUse).map(({ id }) => id) };
}

/** Why these components cannot go, if a deployment that cannot be read may use one. */
export function doubtObstacle(
  doubts: readonly Doubt[],
  components: readonly Component[],
): string | undefined {
  const [obstacle] = doubts.flatMap(({ damage, components: ids }) => {
    const names = components.filter(({ id }) => ids.includes(id)).map(({ name }) => `"${name}"`);
    const doubt = `I cannot tell whether it uses ${names.join(" or ")} too`;
    return names.length > 0 ? [unreadableObstacle(damage, doubt)] : [];
  });
  return obstacle;
}

/** The other deployments that use any of these components. */
export function sharersOf(sharing: Sharing, components: readonly Component[]): string[] {
  return [...new Set(components.flatMap(({ id }) => sharing[id] ?? []))];
}

/** Why these components cannot go, if another deployment uses one, or may. */
export function sharingObstacle(
  { sharing, doubts }: Neighbours,
  components: readonly Component[],
): string | undefined {
  const shared = components.flatMap(({ id, name }) => {
    const users = sharing[id];
    return users ? [`"${name}" is also used by ${users.join(", ")}`] : [];
  });
  const doubt = doubtObstacle(doubts, components);
  if (doubt || shared.length === 0) return doubt;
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

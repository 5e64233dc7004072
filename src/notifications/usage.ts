import { type Appliance, namesOf } from "../config/appliances.ts";
import { isLabServer } from "../deployments/servers.ts";
import { serversIn } from "../operations/rules/holdings.ts";
import type { Needs } from "../operations/services.ts";
import type { Tracked } from "../store/deployment-record.ts";
import type { Span } from "../store/spans.ts";
import type { Queries } from "../store/store.ts";
import { newId } from "../text/ids.ts";

type Use = Omit<Span, "id" | "startedAt" | "endedAt">;

/** The store hands out the same list until a deployment changes. This is the lab's size with it. */
const recorded = new WeakMap<readonly Tracked[], number>();

/** Compares who holds what with the open spans: ends those that are over, and begins the new. */
export async function recordUsage(
  { store, now }: Needs<"now" | "store">,
  appliance: Appliance,
): Promise<void> {
  const { name } = appliance;
  const deployments = await store.deployments.list(name);
  const { length: size } = (await store.devices.fleet(name)).all.filter(isLabServer);
  if (recorded.get(deployments) === size) return;
  const uses = [{ appliance: name, servers: size }, ...deployments.map(useOf)];
  const held = uses.filter(({ servers }) => servers > 0);
  await store.transaction((tx) => reconcile(tx, appliance, held, now()));
  recorded.set(deployments, size);
}

async function reconcile(
  tx: Queries,
  appliance: Appliance,
  uses: Use[],
  at: number,
): Promise<void> {
  const begun = new Map(uses.map((use) => [keyOf(use), use]));
  for (const span of await tx.spans.since()) {
    if (!namesOf(appliance).includes(span.appliance) || begun.delete(keyOf(span))) continue;
    await tx.spans.save({ ...span, endedAt: Math.max(at, span.startedAt) });
  }
  for (const use of begun.values())
    await tx.spans.save({ ...use, id: newId("span"), startedAt: at });
}

function useOf(deployment: Tracked): Use {
  const { appliance, id, name, owner, team, templateName: template } = deployment;
  return {
    appliance,
    deployment: { id, name },
    owner,
    team,
    template,
    servers: serversIn(deployment),
  };
}

function keyOf({ deployment, owner, team, template, servers }: Use): string {
  return JSON.stringify([deployment?.id, deployment?.name, owner, team, template, servers]);
}

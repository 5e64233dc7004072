import { positional, requiredText } from "../../chat/declare/arguments.ts";
import type { Subject } from "../../chat/declare/call.ts";
import { type Found, fromSweep, type Noun } from "../../chat/lists/noun.ts";
import { applianceNamed } from "../../config/appliances.ts";
import type { Config } from "../../config/schema.ts";
import { assessed } from "../../deployments/condition.ts";
import type { Assessed } from "../../deployments/labels.ts";
import { standing } from "../../deployments/stored.ts";
import { protectionOf } from "../../operations/policy.ts";
import type { Needs } from "../../operations/services.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import type { Fleet } from "../../store/devices.ts";
import { oncePer } from "../../text/once-per.ts";

export const DEPLOYMENTS: Noun<Tracked> = {
  singular: "deployment",
  plural: "deployments",
  lookUp: "stored",
  id: ({ id }) => id,
  name: ({ name }) => name,
  holds: ({ parts }) => parts.flatMap(({ hostName, addresses = [] }) => [hostName, ...addresses]),
  async load(services, appliance) {
    const items = await services.store.deployments.list(appliance.name);
    return fromSweep(services, appliance, "deployments", items);
  },
};

const markProtected = oncePer((config: Config) =>
  oncePer((all: readonly Tracked[]): readonly Assessed[] =>
    all.map((each) => (protectionOf(config, each.name) ? { ...each, isProtected: true } : each)),
  ),
);

const assessAll = oncePer((fleet: Fleet) =>
  oncePer((all: readonly Tracked[]) => all.map((each) => assessed(each, fleet))),
);

/** For lists, which must not show a green tick for one whose servers are red. */
export const ASSESSED_DEPLOYMENTS: Noun<Assessed> = {
  ...DEPLOYMENTS,
  async load(services, appliance) {
    const loaded = await DEPLOYMENTS.load(services, appliance);
    const fleet = await services.store.devices.fleet(appliance.name);
    const items = loaded.items && markProtected(services.config)(loaded.items);
    return { ...loaded, items: items && assessAll(fleet)(items) };
  },
};

export const DEPLOYMENT = positional("DEPLOYMENT", "Its name or id", requiredText);

/** The deployment that a button's key stands for. A new one of the same name is another. */
export async function clickedDeployment(
  { store, appliances }: Needs<"appliances" | "store">,
  key: string,
): Promise<Found<Tracked>> {
  const item = standing(await store.deployments.get(key));
  return { item, appliance: applianceNamed(appliances, item.appliance) };
}

export async function deploymentSubject(
  { store }: Needs<"store">,
  key: string,
): Promise<Subject | undefined> {
  const deployment = await store.deployments.get(key);
  return deployment && { appliance: deployment.appliance, target: deployment.name };
}

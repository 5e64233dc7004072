import { cardFacts, deploymentCard } from "../deployments/card.ts";
import { assessed } from "../deployments/condition.ts";
import { withPartStates } from "../deployments/parts.ts";
import { withDeviceNames } from "../deployments/reach.ts";
import { incidentCard } from "../incidents/cards/card.ts";
import { operationCard } from "../operations/cards/card.ts";
import { placeOf } from "../operations/queue/line.ts";
import type { Services } from "../operations/services.ts";
import { isWaiting } from "../operations/states.ts";
import { calling, type Message } from "../slack/message.ts";

type Painter = (services: Services, id: string) => Promise<Message | undefined>;

/** By the part of a card's key before the colon. */
const PAINTERS: Readonly<Record<string, Painter>> = {
  async deployment(services, key) {
    const stored = await services.store.deployments.get(key);
    if (!stored) return undefined;
    const fleet = await services.store.devices.fleet(stored.appliance);
    const deployment = assessed(withDeviceNames(withPartStates(stored), fleet), fleet);
    return calling([], deploymentCard(deployment, await cardFacts(services, deployment)));
  },
  async incident({ store, config }, id) {
    const incident = await store.incidents.get(id);
    return incident && incidentCard(config, incident);
  },
  async operation(services, id) {
    const { store, config, targets, now } = services;
    const operation = await store.operations.get(id);
    if (!operation) return undefined;
    const open = operation.state === "queued" ? await store.operations.open() : [];
    const stakes = isWaiting(operation.state) ? await targets.stakes(services, operation) : [];
    return operationCard(config, operation, { place: placeOf(operation, open, now()), stakes });
  },
};

/** Draws a card from the state as it is now. */
export async function drawCard(services: Services, key: string): Promise<Message | undefined> {
  const [kind = "", ...id] = key.split(":");
  return PAINTERS[kind]?.(services, id.join(":"));
}

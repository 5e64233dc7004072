import { cardFacts, deploymentCard } from "../deployments/card.ts";
import { incidentCard } from "../incidents/cards/card.ts";
import { operationCard } from "../operations/cards/card.ts";
import { placeOf } from "../operations/queue/line.ts";
import type { Services } from "../operations/services.ts";
import { calling, type Message } from "../slack/message.ts";

type Painter = (services: Services, id: string) => Promise<Message | undefined>;

/** By the part of a card's key before the colon. */
const PAINTERS: Readonly<Record<string, Painter>> = {
  async deployment(services, key) {
    const deployment = await services.store.deployments.get(key);
    return (
      deployment && calling([], deploymentCard(deployment, await cardFacts(services, deployment)))
    );
  },
  async incident({ store, config }, id) {
    const incident = await store.incidents.get(id);
    return incident && incidentCard(config, incident);
  },
  async operation({ store, config, now }, id) {
    const operation = await store.operations.get(id);
    const open = operation?.state === "queued" ? await store.operations.open() : [];
    return operation && operationCard(config, operation, placeOf(operation, open, now()));
  },
};

/** Draws a card from the state as it is now. */
export async function drawCard(services: Services, key: string): Promise<Message | undefined> {
  const [kind = "", ...id] = key.split(":");
  return PAINTERS[kind]?.(services, id.join(":"));
}

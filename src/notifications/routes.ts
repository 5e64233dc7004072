import { operationCardKey } from "../operations/announce.ts";
import type { Needs, Services } from "../operations/services.ts";
import { channelOf } from "../operations/team.ts";
import { isPerson } from "../slack/outbox/chat.ts";
import type { Routes } from "../slack/outbox/courier.ts";
import { deploymentKey } from "../store/deployment-record.ts";

/** A message belongs in its own channel; failing that in the other one, and then with an admin. */
export function createRoutes(services: Services): Routes {
  return {
    async home(card, at) {
      const [own] = (await channelsOf(services, card)) ?? [];
      return own ?? (isRetired(services, at) ? services.config.channels.alerts : at);
    },
    async next(card, at) {
      const { alerts, deployments } = services.config.channels;
      const channels = (await channelsOf(services, card)) ?? [alerts, deployments];
      const { users } = await services.access.holders("admin");
      const places = [...new Set([...channels, ...users])];
      // Someone who has ceased to be an admin is the end of the line, or it could go round.
      return isPerson(at) && !places.includes(at) ? undefined : places[places.indexOf(at) + 1];
    },
  };
}

/** A card moves with its next news. An open request may have none before it expires. */
export async function moveOpenRequests(
  services: Needs<"appliances" | "config" | "store">,
): Promise<void> {
  const { store } = services;
  for (const { id, state } of await store.operations.open()) {
    const card = state === "awaiting approval" && (await store.cards.get(operationCardKey(id)));
    if (!card) continue;
    const [home] = (await channelsOf(services, card.key)) ?? [];
    if (home && home !== (card.detourFrom ?? card.channel)) await store.outbox.redraw(card.key);
  }
}

/** The channels of the card's appliance, its own first. Undefined if the config has no such one. */
async function channelsOf(
  services: Needs<"appliances" | "config" | "store">,
  card: string | null,
): Promise<string[] | undefined> {
  const { store, appliances } = services;
  if (card === null) return undefined;
  const id = card.slice(card.indexOf(":") + 1);
  const work = (await store.deployments.get(id)) ?? (await store.operations.get(id));
  const subject = work ?? (await store.incidents.get(id));
  const channels = appliances.find(({ name }) => name === subject?.appliance)?.channels;
  if (!channels) return undefined;
  const { alerts, deployments } = channels;
  if (!work) return [alerts, deployments];
  // A request stays beside its deployment's thread. A deploy has none until it is sent.
  const key = "deploymentId" in work && deploymentKey(work.appliance, work.deploymentId ?? "");
  const target = key ? await store.deployments.get(key) : undefined;
  return [...new Set([channelOf(services, target ?? work), deployments, alerts])];
}

function isRetired(
  { config, appliances }: Needs<"appliances" | "config">,
  channel: string,
): boolean {
  const named = [config, ...appliances].flatMap(({ channels }) => Object.values(channels));
  const teams = Object.values(config.teams).map((team) => team.channel);
  return !isPerson(channel) && ![...named, ...teams, config.digest?.channel].includes(channel);
}

import { operationCardKey } from "../operations/announce.ts";
import type { Services } from "../services.ts";
import { isPerson } from "../slack/outbox/chat.ts";
import type { Queries } from "../store/store.ts";

/** Whether the config has stopped naming a channel that messages still wait for. */
export function isRetired({ config, appliances }: Services, channel: string): boolean {
  const named = [config, ...appliances].flatMap(({ channels }) => Object.values(channels));
  return !isPerson(channel) && ![...named, config.digest?.channel].includes(channel);
}

/** Sends what waits for a retired channel to the one that replaced it, under fresh cards. */
export async function leaveChannel(services: Services, retired: string): Promise<void> {
  await services.store.transaction(async (tx) => {
    const move = async (key: string | null | undefined): Promise<void> => {
      const card = await tx.cards.get(key ?? "");
      if (card?.channel !== retired) return;
      await move(card.parent ?? card.link?.card);
      const moved = { ...card, channel: await channelFor(services, tx, card.key) };
      await (card.posted ? tx.outbox.postAnew(moved) : tx.cards.save(moved));
    };
    // Open requests come along even if nothing of theirs waits, or nobody would see them.
    for (const { id } of await tx.operations.open()) await move(operationCardKey(id));
    for (const entry of await tx.queue.waiting()) {
      if (entry.channel !== retired) continue;
      await tx.queue.redirect(entry, await channelFor(services, tx, entry.card ?? ""));
      await move(entry.card);
    }
  });
}

async function channelFor(services: Services, tx: Queries, card: string): Promise<string> {
  const id = card.slice(card.indexOf(":") + 1);
  const work = (await tx.deployments.get(id)) ?? (await tx.operations.get(id));
  const subject = work ?? (await tx.incidents.get(id));
  const appliance = services.appliances.find(({ name }) => name === subject?.appliance);
  const { channels } = appliance ?? services.config;
  return work ? channels.deployments : channels.alerts;
}

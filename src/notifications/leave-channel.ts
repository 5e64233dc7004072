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
    for (const entry of await tx.queue.waiting()) {
      if (entry.channel !== retired) continue;
      const channel = await channelFor(services, tx, entry.card ?? "");
      await tx.queue.redirect(entry, channel);
      const own = await tx.cards.get(entry.card ?? "");
      for (const card of [await tx.cards.get(own?.parent ?? ""), own]) {
        if (card?.channel !== retired) continue;
        if (card.posted) await tx.outbox.postAnew({ ...card, channel });
        else await tx.cards.save({ ...card, channel });
      }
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

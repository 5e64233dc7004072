import type { PagingConfig } from "../../config/paging.ts";
import type { ProxySettings } from "../../config/proxy.ts";
import { incidentCardKey } from "../../incidents/announce.ts";
import { operationCardKey } from "../../operations/announce.ts";
import type { Needs, Paging } from "../../operations/services.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import type { Queries } from "../../store/store.ts";
import { follow } from "./follow.ts";
import { registerGauges } from "./gauges.ts";
import { createHeartbeat, type Heartbeat } from "./heartbeat.ts";
import { Lane, PAGING_DUTY } from "./lane.ts";
import { tendLeftovers } from "./leftovers.ts";
import { connectToPagers } from "./pagers/connect.ts";
import { WEBHOOK } from "./pagers/webhook.ts";
import { deploymentEvent, operationEvent } from "./pagers/webhook-events.ts";

/** What `bot.ts` runs, besides what the features call. */
export interface PagingService extends Paging {
  /** The replica that holds it sends, and so knows how the pagers are. */
  duty: string;
  heartbeat: Heartbeat | undefined;
  /** Gives a page its link, in the transaction that records the card's post. */
  cardPosted(tx: Queries, key: string): Promise<void>;
  /** Resolves when nothing more can go to any pager just now. */
  flush(): Promise<void>;
  reportTrouble(): Promise<void>;
  tendLeftovers(): Promise<void>;
  close(): Promise<void>;
}

type Parts = Needs<
  "access" | "appliances" | "config" | "log" | "metrics" | "monotonic" | "now" | "store"
>;

export function createPaging(
  services: Parts,
  config: PagingConfig,
  proxy: ProxySettings,
  flushSlack: () => Promise<void>,
): PagingService {
  const { now } = services;
  const { pagers, ping, close } = connectToPagers(config, proxy, services);
  const lanes = pagers.map((pager) => new Lane(services, pager, flushSlack));
  const conditions = lanes.map(({ condition }) => condition);
  const heartbeat = ping && createHeartbeat(services, ping, conditions);
  registerGauges(services, pagers);

  const toWebhook = async (
    tx: Queries,
    card: string,
    eventWith: (link: string | undefined) => object | undefined,
  ): Promise<void> => {
    const event = config.webhook && eventWith(await tx.cards.permalink(card));
    if (event) await tx.pages.add(WEBHOOK, card, { events: [event] });
  };

  return {
    duty: PAGING_DUTY,
    heartbeat,
    follow: (tx, incident) => follow(services, pagers, tx, incident),
    deploymentEnded: (tx, ended) =>
      toWebhook(tx, deploymentCardKey(ended.key), (link) => deploymentEvent(ended, link, now())),
    operationMoved: (tx, moved) =>
      toWebhook(tx, operationCardKey(moved.id), (link) => operationEvent(moved, link, now())),
    async cardPosted(tx, key) {
      const [, id = ""] = key.split(":");
      const incident = key === incidentCardKey(id) && (await tx.incidents.get(id));
      if (incident) await tx.incidents.save(await follow(services, pagers, tx, incident));
    },
    async flush() {
      await Promise.all(lanes.map((lane) => lane.flush()));
    },
    async reportTrouble() {
      for (const condition of [...conditions, heartbeat?.condition]) await condition?.report();
    },
    tendLeftovers: () => tendLeftovers(services, pagers),
    close() {
      for (const lane of lanes) lane.stop();
      return close();
    },
  };
}

import type { Appliance } from "../../config/appliances.ts";
import { freezesOver } from "../../operations/freezes.ts";
import { surveyLab } from "../../operations/rules/index.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { type Block, header, lines } from "../../slack/blocks.ts";
import { type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import { DAY } from "../../text/duration.ts";
import { unlessRefused } from "../../text/refusal.ts";
import { freezeRow } from "../freezes/row.ts";
import { quotaLines } from "./holders.ts";
import { waiterRow, waitersOn } from "./queue.ts";

const MOST_LINES = 5;

/** The freezes in force, and those that begin within a day. */
export async function freezeLines(
  services: Needs<"appliances" | "config" | "now" | "store">,
  appliances: readonly Appliance[],
): Promise<Mrkdwn[]> {
  const now = services.now();
  const all = await freezesOver(services, services.store, appliances, now, DAY);
  const near = all.filter(({ startsAt }) => startsAt < now + DAY).slice(0, MOST_LINES);
  return near.map((each) => freezeRow(services, each));
}

export async function ownQuotas(services: Services, user: string): Promise<Mrkdwn[]> {
  const lab = await surveyLab(services).catch(unlessRefused);
  return lab ? quotaLines(lab, user) : [md`Slack did not tell me who is in which team just now.`];
}

/** For Home: any freeze, this person's quota and their places in the queue. */
export async function standingPanel(services: Services, user: string): Promise<Block[]> {
  const { appliances, store, now } = services;
  const waiters = waitersOn(appliances, await store.operations.open(), now());
  const own = waiters.filter(({ operation }) => operation.requester === user).slice(0, MOST_LINES);
  const places = await Promise.all(own.map((each) => waiterRow(services, each)));
  const all = [
    ...lines([...(await freezeLines(services, appliances)), ...(await ownQuotas(services, user))]),
    ...lines([places.length > 0 && md`*Your place in the queue*`, ...places]),
  ];
  return all.length > 0 ? [header("Your share of the lab"), ...all] : [];
}

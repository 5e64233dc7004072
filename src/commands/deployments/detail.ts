import type { Call } from "../../chat/declare/call.ts";
import { find } from "../../chat/lists/find.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { cardFacts, deploymentCard } from "../../deployments/card.ts";
import { assessed, unwellDevices } from "../../deployments/condition.ts";
import { partLine } from "../../deployments/labels.ts";
import { partsPlan, withPartStates } from "../../deployments/parts.ts";
import { reachBlocks, withDeviceNames } from "../../deployments/reach.ts";
import { follows } from "../../incidents/rules/standing.ts";
import type { Services } from "../../operations/services.ts";
import { type Block, context } from "../../slack/blocks.ts";
import { flatten, type Message } from "../../slack/message.ts";
import { code, join, link, md, sourceOf } from "../../slack/mrkdwn.ts";
import { deploymentCardKey, type Tracked } from "../../store/deployment-record.ts";
import type { Fleet } from "../../store/devices.ts";
import { Refusal } from "../../text/refusal.ts";
import { troubleBlocks } from "../health/trouble.ts";
import { DEPLOYMENTS } from "./noun.ts";
import { pendingDeploy } from "./pending.ts";

/** A part takes a line of its own, and a machine another that says how to reach it. */
const REACH_LINE = 120;

/** One deployment in full, or else the request that will make it. */
export async function deploymentDetail(
  services: Services,
  call: Call,
  typed: string,
): Promise<Message> {
  try {
    return await describe(services, call, typed);
  } catch (error) {
    const isUnknown = error instanceof Refusal && error.code === "not-found";
    const pending = isUnknown && (await pendingDeploy(services, call, typed));
    if (pending) return pending;
    throw error;
  }
}

async function describe(services: Services, call: Call, typed: string): Promise<Message> {
  const { store } = services;
  const { item, gaps } = await find(services, call, DEPLOYMENTS, typed);
  const fleet = await store.devices.fleet(item.appliance);
  const named = withDeviceNames(withPartStates(item), fleet);
  const pages = pagesOf(named.parts, 25, (part) => sourceOf(partLine(part)).length + REACH_LINE);
  const page = await turnTo(services, call, pages);
  const thread = await store.cards.permalink(deploymentCardKey(item.key));
  const body = flatten([
    item.description !== undefined && context(md`Description: ${item.description}`),
    await hardwareBlocks(services, item, fleet),
    partsPlan(named.parts, page.rows),
    reachBlocks({ ...named, parts: page.rows }),
    page.controls,
    gapNotes(gaps),
    context(join([md`Id ${code(item.id)}`, thread && link(thread, "Its thread")])),
  ]);
  return deploymentCard(assessed(named, fleet), await cardFacts(services, item), body);
}

/** What is wrong with its devices, and the incidents that follow them. */
async function hardwareBlocks(
  services: Services,
  deployment: Tracked,
  fleet: Fleet,
): Promise<Block[]> {
  const unwell = unwellDevices(deployment, fleet);
  if (unwell.length === 0) return [];
  const open = await services.store.incidents.open([{ name: deployment.appliance }]);
  const incidents = open.filter((each) => unwell.some(({ id }) => follows(each, id)));
  return troubleBlocks(services, incidents, unwell, { most: 3 });
}

import { DEPLOYMENT_STATUSES } from "../../asm/index.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { valueFilter } from "../../chat/lists/filters.ts";
import { find } from "../../chat/lists/find.ts";
import { gapNotes, listCommand } from "../../chat/lists/list-command.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { cardFacts, deploymentCard } from "../../deployments/card.ts";
import { deploymentRow, partLine } from "../../deployments/labels.ts";
import { partsPlan } from "../../deployments/parts.ts";
import type { Services } from "../../operations/services.ts";
import { context } from "../../slack/blocks.ts";
import { flatten, type Message } from "../../slack/message.ts";
import { code, join, link, md, sourceOf } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import { DEPLOYMENT, DEPLOYMENTS } from "./noun.ts";

export const listDeployments = listCommand({
  noun: DEPLOYMENTS,
  group: "Deployments",
  filters: {
    status: valueFilter(
      "Keeps those with this status",
      ({ status }: Tracked) => status,
      DEPLOYMENT_STATUSES,
    ),
    template: valueFilter(
      "Keeps those made from this template",
      ({ templateName }: Tracked) => templateName,
    ),
  },
  sorts: {
    name: ({ name }) => name,
    status: ({ status }: Tracked) => status,
    created: ({ createdAt }) => createdAt ?? 0,
  },
  examples: ["deployments", "deployments web --status error", "deployments --sort -created"],
  row: deploymentRow,
});

export const deploymentShow = defineCommand({
  name: "deployment show",
  group: "Deployments",
  summary: "Shows a deployment with all its components",
  role: "viewer",
  paged: true,
  args: { deployment: DEPLOYMENT },
  examples: ["deployment show web1"],
  run: (services, call, { deployment }) => deploymentDetail(services, call, deployment),
});

export async function deploymentDetail(
  services: Services,
  call: Call,
  typed: string,
): Promise<Message> {
  const { item, gaps } = await find(services, call, DEPLOYMENTS, typed);
  const pages = pagesOf(item.parts, 25, (part) => sourceOf(partLine(part)).length);
  const page = await turnTo(services, call, pages);
  const thread = await services.store.cards.permalink(deploymentCardKey(item.key));
  const footer = context(join([md`Id ${code(item.id)}`, thread && link(thread, "Its thread")]));
  const parts = flatten([partsPlan(item.parts, page.rows), page.controls, gapNotes(gaps), footer]);
  return deploymentCard(item, await cardFacts(services, item), parts);
}

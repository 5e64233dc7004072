import { applianceLabel } from "../../config/appliances.ts";
import { deploymentRow } from "../../deployments/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { type Block, section } from "../../slack/blocks.ts";
import { rowLine } from "../../slack/looks/table.ts";
import { join, link } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import { compareNames } from "../../text/words.ts";
import { panel } from "./panel.ts";

/** This person's deployments, the lease that ends soonest first. */
export async function deploymentsPanel(
  { store, appliances, now }: Needs<"appliances" | "now" | "store">,
  user: string,
  canDeploy: boolean,
): Promise<Block[]> {
  const all = await Promise.all(appliances.map(({ name }) => store.deployments.list(name)));
  const own = all.flat().filter(({ owner }) => owner === user);
  if (own.length === 0 && !canDeploy) return [];
  const endOf = ({ lease }: Tracked): number => lease?.endsAt ?? Number.MAX_SAFE_INTEGER;
  return panel({
    title: "Your deployments",
    items: own.sort((a, b) => endOf(a) - endOf(b) || compareNames(a.name, b.name)),
    most: 15,
    empty: "You have none.",
    command: "deployments",
    async draw(deployment) {
      const thread = await store.cards.permalink(deploymentCardKey(deployment.key));
      const row = rowLine(deploymentRow({ ...deployment, owner: undefined }, now()));
      const where = applianceLabel(appliances, deployment.appliance);
      return [section(join([row, where, thread && link(thread, "Its thread")]))];
    },
  });
}

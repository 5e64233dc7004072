import type { Needs } from "../../operations/services.ts";
import { type Block, section } from "../../slack/blocks.ts";
import { ownDeployments, ownRow } from "../mine/deployments.ts";
import { panel } from "./panel.ts";

export async function deploymentsPanel(
  services: Needs<"appliances" | "now" | "store">,
  user: string,
  canDeploy: boolean,
): Promise<Block[]> {
  const own = await ownDeployments(services, services.appliances, user);
  if (own.length === 0 && !canDeploy) return [];
  return panel({
    title: "Your deployments",
    items: own,
    most: 15,
    empty: "You have none.",
    command: "mine",
    draw: async (deployment) => [section(await ownRow(services, deployment))],
  });
}

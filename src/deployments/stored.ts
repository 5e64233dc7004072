import { deploymentKey, type Tracked } from "../store/deployment-record.ts";
import type { Queries } from "../store/store.ts";
import { Refusal } from "../text/refusal.ts";

/** As the store has it at this moment, for a change to the bot's own record of it. */
export async function storedDeployment(
  { deployments }: Pick<Queries, "deployments">,
  appliance: string,
  id: string,
): Promise<Tracked> {
  return standing(await deployments.get(deploymentKey(appliance, id)));
}

export function standing(item: Tracked | undefined): Tracked {
  if (item && item.goneAt === undefined) return item;
  const next = "`/asm deployments` shows those that do.";
  throw new Refusal("not-found", `${item?.name ?? "That deployment"} no longer exists. ${next}`);
}

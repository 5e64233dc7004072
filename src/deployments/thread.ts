import type { Tracked } from "../store/deployment-record.ts";
import { deploymentCardKey } from "../store/deployment-record.ts";
import type { Queries } from "../store/store.ts";

/** Makes sure that the deployment has a card, and so a thread. Gives the card's key. */
export async function showDeployment(
  tx: Queries,
  deployment: Pick<Tracked, "key">,
  channel: string,
): Promise<string> {
  const key = deploymentCardKey(deployment.key);
  await tx.outbox.show({ key, channel });
  return key;
}

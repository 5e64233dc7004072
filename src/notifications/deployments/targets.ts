import { stakesOf } from "../../deployments/stakes.ts";
import type { Targets } from "../../operations/services.ts";
import { deploymentCardKey, deploymentKey } from "../../store/deployment-record.ts";
import { recordSighting } from "./record.ts";

/** An operation on a deployment continues its thread. */
export const DEPLOYMENT_TARGETS: Targets = {
  async find({ deployments }, { appliance, deploymentId }) {
    const found = deploymentId && (await deployments.get(deploymentKey(appliance, deploymentId)));
    return found ? { card: deploymentCardKey(found.key), owner: found.owner } : undefined;
  },

  stakes: stakesOf,

  async hurry(services, appliance, operation) {
    const deployment = await appliance.client.deployments.read(operation.deploymentId ?? "");
    await services.store.transaction(async (tx) => {
      // If the poller has been quicker, what it saw is at least as new.
      if (await DEPLOYMENT_TARGETS.find(tx, operation)) return;
      await recordSighting(services, tx, appliance, { deployment });
    });
  },
};

import { z } from "zod";
import { isRunning } from "../../../asm/index.ts";
import { lookUp } from "../../../deployments/survey.ts";
import type { Kind } from "../../../operations/kind.ts";
import { deploymentKey } from "../../../store/deployment-record.ts";
import { Refusal } from "../../../text/refusal.ts";
import { fetchTarget, requireFeature } from "./target.ts";

const input = z.object({ id: z.string() });

export const cancel: Kind<z.output<typeof input>> = {
  name: "cancel",
  role: "operator",
  policy: "cancel",
  input,
  async plan({ appliance, client, store }, { id }) {
    requireFeature(client, "cancel");
    const fetched = await fetchTarget(client, id);
    const { name, status, log } = fetched.model;
    if (!isRunning(status) || status === "cancelling") {
      throw new Refusal(
        "invalid",
        `${name} has no run to cancel. \`/asm status\` shows how it stands.`,
      );
    }
    // PowerFlex 4 shows no log during a run, so only the sweeps can tell one run from the next.
    const tracked = await store.deployments.get(deploymentKey(appliance.name, id));
    return {
      title: `Cancel the run of ${name}`,
      subject: name,
      sections: [],
      warnings: ["What the run has built so far stays as it is."],
      binding: [id, name, log[0]?.at ?? tracked?.run.startedAt],
      // Not the deployment's own lock: the operation that it cancels holds that.
      locks: [`cancel:${id}`],
      deploymentId: id,
      touches: [name],
      async send() {
        await client.deployments.cancel(fetched);
        return { state: "running" };
      },
    };
  },
  async observe({ client }, { id }) {
    const deployment = await lookUp(client, id);
    if (deployment === "gone")
      return { state: "failed", detail: "The deployment was removed meanwhile." };
    if (deployment.status === "cancelled") return { state: "succeeded" };
    if (deployment.status === "cancelling") return { state: "running" };
    if (isRunning(deployment.status)) return { state: "unseen" };
    return { state: "failed", detail: "The run ended before it could be cancelled." };
  },
};

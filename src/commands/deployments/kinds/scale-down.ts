import { z } from "zod";
import { describeComponent } from "../../../deployments/components.ts";
import { hostWarnings, losingHosts, sharingObstacle } from "../../../deployments/sharing.ts";
import type { Kind } from "../../../operations/kind.ts";
import { Refusal } from "../../../text/refusal.ts";
import { observeRun } from "./observe-run.ts";
import { pickComponent } from "./pick-component.ts";
import { basicsOf, fetchWithSharing, requireFeature } from "./target.ts";

const input = z.object({ id: z.string(), component: z.string() });

export const scaleDown: Kind<z.output<typeof input>> = {
  name: "scale-down",
  role: "operator",
  policy: "scale-down",
  input,
  async plan({ client, deviceName }, { id, component }) {
    requireFeature(client, "scale-down");
    const { fetched, sharing, doubts } = await fetchWithSharing(client, id, {
      flag: "deleteResources",
      phrase: "scaled down",
    });
    const { model } = fetched;
    const doomed = pickComponent(model, component);
    const rest = model.components.filter((each) => each !== doomed);
    if (rest.length === 0) {
      throw new Refusal(
        "invalid",
        `That is all there is of ${model.name}. Use \`/asm teardown\` instead.`,
      );
    }

    const neighbours = losingHosts(model, sharing, [doomed]);
    return {
      ...basicsOf(model, [doomed.id, sharing]),
      title: `Remove "${doomed.name}" from ${model.name}`,
      sections: [
        { title: "Will be destroyed", items: [describeComponent(model, doomed, deviceName)] },
        {
          title: "Will be kept",
          items: rest.map((each) => describeComponent(model, each, deviceName)),
        },
      ],
      warnings: ["The data on what is destroyed is lost.", ...hostWarnings(neighbours)],
      touches: [model.name, ...neighbours],
      obstacle: sharingObstacle({ sharing, doubts }, [doomed]),
      async send() {
        await client.deployments.scaleDown(fetched, [doomed.id]);
        return { state: "running" };
      },
    };
  },
  observe: observeRun,
};

import { z } from "zod";
import { describeComponent, devicesOf } from "../../../deployments/components.ts";
import { losingHosts, sharingObstacle } from "../../../deployments/sharing.ts";
import type { Kind } from "../../../operations/kind.ts";
import { Refusal } from "../../../text/refusal.ts";
import { observeRun } from "./observe-run.ts";
import { pickComponent, serversOf } from "./pick-component.ts";
import { basicsOf, fetchWithSharing, requireFeature } from "./target.ts";

const input = z.object({ id: z.string(), server: z.string() });

export const migrate: Kind<z.output<typeof input>> = {
  name: "migrate",
  role: "operator",
  policy: "migrate",
  input,
  async plan({ client, deviceName }, { id, server }) {
    requireFeature(client, "migrate");
    const { fetched, sharing, doubts } = await fetchWithSharing(client, id, {
      flag: "migrate",
      phrase: "migrated",
    });
    const { model } = fetched;
    const component = pickComponent(model, server, serversOf(model));
    const refId = devicesOf(model, component)[0]?.refId || component.asmGuid;
    if (refId === undefined) {
      throw new Refusal(
        "invalid",
        `"${component.name}" is on no server yet. Try \`/asm retry\` instead.`,
      );
    }

    const neighbours = losingHosts(model, sharing, [component]);
    return {
      ...basicsOf(model, [refId, sharing]),
      title: `Migrate "${component.name}" of ${model.name}`,
      sections: [
        {
          title: "Will be moved to another server",
          items: [describeComponent(model, component, deviceName)],
        },
      ],
      warnings: ["The appliance picks a free server and wipes it. The present one is shut down."],
      touches: [model.name, ...neighbours],
      obstacle: sharingObstacle({ sharing, doubts }, [component]),
      async send() {
        await client.deployments.migrate(id, refId);
        return { state: "running" };
      },
    };
  },
  observe: observeRun,
};

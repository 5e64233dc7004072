import { z } from "zod";
import { describeComponent } from "../../../deployments/components.ts";
import { findSharing, sharersOf } from "../../../deployments/sharing.ts";
import { lookUp } from "../../../deployments/survey.ts";
import type { Kind } from "../../../operations/kind.ts";
import { serversOf } from "./pick-component.ts";
import { basicsOf, fetchIdleTarget, requireFeature } from "./target.ts";

const input = z.object({
  id: z.string(),
  serversInInventory: z.enum(["keep", "remove"]).optional(),
  serversManagedState: z.enum(["managed", "unmanaged"]).optional(),
});

export const forget: Kind<z.output<typeof input>> = {
  name: "forget",
  role: "admin",
  policy: "forget",
  input,
  async plan({ client, deviceName }, { id, ...options }) {
    const { serversInInventory, serversManagedState } = options;
    if (serversInInventory || serversManagedState) requireFeature(client, "forget-flags");
    const { model } = await fetchIdleTarget(client, id, {
      flag: "delete",
      phrase: "deleted",
      needsOnlyName: true,
    });
    // What becomes of a server befalls every deployment that runs on it.
    const { sharing } = await findSharing(client, model);
    const neighbours = sharersOf(sharing, serversOf(model));
    const fate = [
      serversInInventory &&
        (serversInInventory === "keep" ? "Stay in the inventory" : "Leave the inventory"),
      serversManagedState && `Become ${serversManagedState}`,
    ];
    return {
      ...basicsOf(model),
      title: `Forget ${model.name}`,
      sections: [
        {
          title: "Will be left running",
          items: model.components.map((each) => describeComponent(model, each, deviceName)),
        },
        { title: "Its servers", items: fate.filter((line) => line !== undefined) },
        { title: "Shares servers with", items: neighbours },
      ],
      warnings: [
        "This is not a teardown. The appliance drops its record, and the machines keep running. " +
          "It may then count their servers as free, and wipe them for another deployment.",
      ],
      touches: [model.name, ...neighbours],
      async send() {
        await client.deployments.forget(id, options);
        return { state: "running" };
      },
    };
  },
  async observe({ client, operation }, { id }) {
    return (await lookUp(client, id, operation.plan.subject)) === "gone"
      ? { state: "succeeded", narrated: true }
      : { state: "unseen" };
  },
};

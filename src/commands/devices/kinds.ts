import { z } from "zod";
import { describeDevice } from "../../deployments/components.ts";
import type { Kind } from "../../operations/kind.ts";
import { existing, lacks } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { type ById, byId } from "../../operations/records/kinds.ts";
import { Refusal } from "../../text/refusal.ts";
import { deviceLock, impactOf, onlyIfUnused } from "./impact.ts";

const TEAR_DOWN_FIRST = "A deployment uses it. Tear that down first.";

function managementKind(managed: boolean): Kind<ById> {
  const verb = managed ? "manage" : "unmanage";
  const effect = managed
    ? "The appliance watches it, and may take it for a deployment, which wipes it."
    : "The appliance stops watching it, and takes it for no deployment.";
  return instantKind({
    name: `device-${verb}`,
    policy: "admin",
    input: byId,
    async plan({ client }, { id }) {
      const fetched = await existing("device", client.devices.get(id));
      const device = fetched.model;
      if (device.managed === managed) {
        throw new Refusal("invalid", `${device.name} is ${verb}d already. Nothing needs doing.`);
      }
      const locks = [deviceLock(id)];
      const harmless = { sections: [], binding: describeDevice(device), locks, touches: [] };
      return {
        ...(managed ? harmless : onlyIfUnused(await impactOf(client, [device]), TEAR_DOWN_FIRST)),
        title: `${managed ? "Manage" : "Unmanage"} ${describeDevice(device)}`,
        subject: device.name,
        warnings: [effect],
        write: () => client.devices.update(fetched, { managed }),
      };
    },
    isDone: async ({ client }, { id }) => (await client.devices.read(id)).managed === managed,
  });
}

export const manageDevice = managementKind(true);
export const unmanageDevice = managementKind(false);

export const removeDevice = instantKind({
  name: "device-remove",
  policy: "delete",
  input: byId.extend({ force: z.boolean() }),
  async plan({ client }, { id, force }) {
    const device = await existing("device", client.devices.read(id));
    const impact = await impactOf(client, [device]);
    const inUse = "A deployment uses it. Tear that down first, or add `--force`.";
    return {
      ...(force ? impact : onlyIfUnused(impact, inUse)),
      title: `${force ? "Forcibly remove" : "Remove"} ${describeDevice(device)} from the inventory`,
      subject: device.name,
      warnings: ["The machine itself stays as it is. A discovery brings it back."],
      write: () => client.devices.remove(id, { force: force || undefined }),
    };
  },
  isDone: async ({ client, operation }, { id }) =>
    lacks(await client.devices.list(), id, operation.plan.subject),
});

import { z } from "zod";
import { unlessMissing } from "../../asm/error.ts";
import type { AsmClient, Chassis, ChassisModule } from "../../asm/index.ts";
import { allOf, existing } from "../../operations/records/evidence.ts";
import { factLines } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { Refusal } from "../../text/refusal.ts";
import { deviceLock, type Impact, impactOf, onlyIfUnused } from "../devices/impact.ts";
import { impactOfChassis } from "./impact.ts";

const input = z.object({ chassisId: z.string(), tag: z.string(), type: z.enum(["server", "iom"]) });

type Input = z.output<typeof input>;

const IN_USE = {
  server: "A deployment uses it. Tear that down first.",
  iom: "The chassis's servers reach the network through it, and a deployment uses them. Tear that down first.",
};

export const removeModule = instantKind<Input>({
  name: "chassis-remove-module",
  policy: "delete",
  input,
  async plan({ client }, { chassisId, tag, type }) {
    const { model: chassis } = await existing("chassis", client.chassis.get(chassisId));
    const module = moduleIn(chassis, { tag, type });
    // The call names no chassis, so the appliance must agree on where the module is.
    const holder = module && (await client.chassis.holding(tag, type).catch(unlessMissing));
    if (!module || holder?.id !== chassisId) {
      throw new Refusal(
        "not-found",
        `The appliance does not find ${tag} in ${chassis.name}. See \`/asm chassis show\`.`,
      );
    }
    const impact = await (type === "server"
      ? impactOfServer(client, tag)
      : impactOfChassis(client, chassis));
    const items = factLines({
      Slot: module.slot,
      Model: module.model,
      "IP address": module.ipAddress,
    });
    return {
      ...onlyIfUnused(impact, IN_USE[type]),
      title: `Remove the ${type === "server" ? "server" : "I/O module"} ${tag} from ${chassis.name}`,
      subject: tag,
      sections: [{ title: "Will be taken out of the inventory", items }, ...impact.sections],
      warnings: ["The hardware itself stays as it is."],
      binding: [chassis.name, items, impact.binding],
      locks: [deviceLock(chassisId), ...impact.locks],
      write: () => client.chassis.removeModule(tag, type),
    };
  },
  isDone: async ({ client }, { chassisId, ...module }) =>
    !moduleIn((await client.chassis.get(chassisId)).model, module),
});

function moduleIn(
  chassis: Chassis,
  { tag, type }: Omit<Input, "chassisId">,
): ChassisModule | undefined {
  const modules = type === "server" ? chassis.servers : chassis.ioModules;
  return modules.find(({ serviceTag }) => serviceTag === tag);
}

/** A deployment can name a server by its tag even where the inventory has lost it. */
async function impactOfServer(client: AsmClient, tag: string): Promise<Impact> {
  const known = allOf(
    "devices",
    await client.devices.list(),
    ({ serviceTag }) => serviceTag === tag,
  );
  const unlisted = { id: tag, name: tag, serviceTag: tag, type: "server" };
  return impactOf(client, known.length > 0 ? known : [unlisted]);
}

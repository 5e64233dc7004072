import { describeDevice } from "../../deployments/components.ts";
import { existing, lacks } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { byId } from "../../operations/records/kinds.ts";
import { isWhole } from "../../operations/records/listing-problem.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { deviceLock, onlyIfUnused } from "../devices/impact.ts";
import { impactOfChassis } from "./impact.ts";

export const clearSensorLog = instantKind({
  name: "chassis-clear-log",
  policy: "delete",
  input: byId,
  async plan({ client }, { id }) {
    const { name } = (await existing("chassis", client.chassis.get(id))).model;
    const { items, complete } = await client.chassis.sensorLog(id);
    const newest = items.toSorted((a, b) => (a.at ?? 0) - (b.at ?? 0)).at(-1);
    if (!newest) throw new Refusal("invalid", `The sensor log of ${name} is empty already.`);
    const size = `${complete ? "" : "At least "}${count(items.length, "entry", "entries")}`;
    const entries = `${size}, and any that are added meanwhile`;
    return {
      title: `Clear the sensor log of ${name}`,
      subject: name,
      sections: [{ title: "Will be deleted", items: [entries, `The latest: ${newest.message}`] }],
      binding: name,
      baseline: digest(newest),
      locks: [deviceLock(id)],
      touches: [],
      write: () => client.chassis.clearSensorLog(id),
    };
  },
  // A cleared log need not be empty: the chassis may have written to it since.
  async isDone({ client, operation }, { id }) {
    const log = await client.chassis.sensorLog(id);
    return isWhole(log) && !log.items.some((entry) => digest(entry) === operation.plan.baseline);
  },
});

export const removeChassis = instantKind({
  name: "chassis-remove",
  policy: "delete",
  input: byId,
  async plan({ client }, { id }) {
    const { model: chassis } = await existing("chassis", client.chassis.get(id));
    const impact = await impactOfChassis(client, chassis);
    const inUse = "A deployment uses what it holds. Tear that down first.";
    return {
      ...onlyIfUnused(impact, inUse),
      title: `Remove the chassis ${describeDevice(chassis)} from the inventory`,
      subject: chassis.name,
      warnings: ["Its servers leave the inventory with it. The machines stay as they are."],
      write: () => client.chassis.remove(id),
    };
  },
  isDone: async ({ client, operation }, { id }) =>
    lacks(await client.chassis.list(), id, operation.plan.subject),
});

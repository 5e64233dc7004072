import type { Services } from "../operations/services.ts";
import { asLeader } from "../store/as-leader.ts";
import type { Task } from "./scheduler.ts";
import { EVERY_SECOND } from "./tasks.ts";

/** The tasks that learn why something fails. Only a bot that has one loads its code. */
export async function causeTasks(services: Services): Promise<Task[]> {
  const tasks: Task[] = [];
  for (const appliance of services.appliances) {
    const { name, client } = appliance;
    const duty = `poll:${name}`;
    const poller = { ...services, store: asLeader(services.store, duty) };
    const idracs = services.idracs.get(name);
    if (idracs) {
      const { causeFinder } = await import("../notifications/health/causes.ts");
      const run = causeFinder(poller, appliance, idracs);
      tasks.push({ name: `causes:${name}`, cron: EVERY_SECOND, duty, run });
    }
    if (!client.product.lacks("alerts")) {
      const { alertSweeper } = await import("../notifications/health/own-alerts.ts");
      const [cron, run] = [services.config.poll.devices, alertSweeper(poller, appliance)];
      tasks.push({ name: `alerts:${name}`, cron, duty, atStart: true, run });
    }
  }
  return tasks;
}

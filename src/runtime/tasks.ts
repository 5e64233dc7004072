import type { Appliance } from "../config/appliances.ts";
import { digestPoster } from "../notifications/digest/digest.ts";
import { tendIncidents } from "../notifications/health/compare.ts";
import { reportOrphans } from "../notifications/orphans.ts";
import type { PagingService } from "../notifications/paging/index.ts";
import { moveOpenRequests } from "../notifications/routes.ts";
import { sweep } from "../notifications/sweep.ts";
import { advanceQueue } from "../operations/queue/advance.ts";
import type { Services } from "../operations/services.ts";
import { sendDue, tendRequests } from "../operations/timers.ts";
import { asLeader } from "../store/as-leader.ts";
import { cautiousClock } from "./cautious-clock.ts";
import type { Task } from "./scheduler.ts";

export const EVERY_SECOND = "* * * * * *";
const EVERY_15_SECONDS = "*/15 * * * * *";
const EVERY_TEN_MINUTES = "0 */10 * * * *";

/** All that the features do on a schedule. */
export function featureTasks(services: Services): Task[] {
  const { store, config, appliances, log } = services;
  const cautiousNow = cautiousClock(services.now, services.monotonic);
  return [
    ...appliances.flatMap((appliance) => applianceTasks(services, appliance)),
    ...digestTasks(services),
    { name: "requests", cron: EVERY_SECOND, duty: "upkeep", run: () => tendRequests(services) },
    {
      name: "names",
      cron: EVERY_TEN_MINUTES,
      duty: "upkeep",
      atStart: true,
      async run() {
        // In a rolling restart, a replica with the old config writes on under the former name.
        await store.adoptFormerNames(config.appliances);
        await reportOrphans(services);
      },
    },
    {
      name: "channels",
      cron: EVERY_TEN_MINUTES,
      duty: "upkeep",
      atStart: true,
      run: () => moveOpenRequests(services),
    },
    {
      name: "prune",
      cron: EVERY_TEN_MINUTES,
      duty: "upkeep",
      async run() {
        const dropped = await store.prune(config.retention, cautiousNow());
        if (dropped > 0)
          log.error({ dropped }, "Gave up on messages that Slack or a pager never took");
      },
    },
  ];
}

/** `problems` gives what the process knows to be wrong with itself, or nothing until it is ready. */
export function pagingTasks(paging: PagingService, problems: () => string[] | undefined): Task[] {
  const { duty, heartbeat, reportTrouble, tendLeftovers } = paging;
  const beat = async (): Promise<void> => {
    const known = problems();
    if (known) await heartbeat?.beat(known);
  };
  return [
    { name: "pagers", cron: EVERY_SECOND, duty, run: reportTrouble },
    { name: "pages", cron: EVERY_TEN_MINUTES, duty, atStart: true, run: tendLeftovers },
    { name: "heartbeat", cron: EVERY_SECOND, duty, run: beat },
  ];
}

function digestTasks(services: Services): Task[] {
  const { digest } = services.config;
  if (!digest) return [];
  // It keeps its own schedule in the store, so as to know what it has missed.
  const run = digestPoster(services, digest);
  return [{ name: "digest", cron: EVERY_SECOND, duty: "upkeep", afterStart: true, run }];
}

function applianceTasks(services: Services, appliance: Appliance): Task[] {
  const { poll } = services.config;
  const { name } = appliance;
  const duty = `poll:${name}`;
  const poller = { ...services, store: asLeader(services.store, duty) };
  return [
    ...(["deployments", "devices"] as const).map(
      (list): Task => ({
        name: `${list}:${name}`,
        cron: poll[list],
        duty,
        atStart: true,
        run: (onStep) => sweep(poller, appliance, list, onStep),
      }),
    ),
    {
      name: `incidents:${name}`,
      cron: EVERY_SECOND,
      duty,
      run: () => tendIncidents(services, appliance),
    },
    {
      name: `due:${name}`,
      cron: EVERY_SECOND,
      duty,
      run: (onStep) => sendDue(services, name, onStep),
    },
    {
      name: `queue:${name}`,
      cron: EVERY_15_SECONDS,
      duty,
      atStart: true,
      run: (onStep) => advanceQueue(services, name, onStep),
    },
  ];
}

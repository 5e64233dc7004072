import type { Needs } from "../../operations/services.ts";
import { Pacer } from "../../slack/outbox/pacer.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import { MINUTE } from "../../text/duration.ts";
import { groupBy } from "../../text/group-by.ts";
import { Schedule, wallTime } from "../../text/schedule.ts";
import { Condition } from "./condition.ts";
import type { Outcome } from "./http.ts";

const EVERY = MINUTE;
/** A sweep of an appliance that hangs takes a few timeouts, and that is no fault of the bot's. */
const SWEEP_GRACE = 5 * MINUTE;

type Parts = Needs<
  "access" | "appliances" | "config" | "log" | "metrics" | "monotonic" | "now" | "store"
>;

export interface Heartbeat {
  condition: Condition;
  /** Pings if one is due, unless these problems or any other sign says that alerts would be lost. */
  beat(problems: string[]): Promise<void>;
}

export function createHeartbeat(
  services: Parts,
  ping: () => Promise<Outcome>,
  pagers: readonly Condition[],
): Heartbeat {
  const { store, log, monotonic } = services;
  const condition = new Condition(services, "heartbeat");
  const pacer = new Pacer(monotonic);
  const lateSweeps = sweepWatcher(services);
  let waited: Entry[] = [];
  return {
    condition,
    async beat(problems) {
      if (!pacer.isFree("beat")) return;
      pacer.hold("beat", EVERY);
      const waiting = (await store.queue.waiting()).filter(({ kind }) => kind !== "edit");
      const undelivered = [...stuckChannels(waited, waiting), ...unreached(pagers)];
      const faults = [...problems, ...(await lateSweeps()), ...undelivered];
      waited = waiting;
      if (faults.length > 0) log.warn({ faults }, "The heartbeat is withheld");
      else condition.note(await ping());
    },
  };
}

/** It asks the store, since another replica may be the one that sweeps. */
function sweepWatcher({ appliances, config, store, now }: Parts): () => Promise<string[]> {
  const schedules = (["deployments", "devices"] as const).map(
    (list) => [list, new Schedule(config.poll[list])] as const,
  );
  return async () => {
    const late = [];
    for (const { name } of appliances) {
      for (const [list, schedule] of schedules) {
        const { endedAt = Infinity } = (await store.sweeps.get(name, list)) ?? {};
        // A sweep that seems to lie ahead is from before the clock was set back.
        const isLate =
          endedAt > now() + MINUTE ||
          schedule.latest(wallTime(endedAt), wallTime(now() - SWEEP_GRACE)) !== undefined;
        if (isLate) late.push(`The sweep of the ${list} of ${name} is overdue.`);
      }
    }
    return late;
  };
}

/** A long queue that moves is delivery at work, so the age of its messages proves nothing. */
function stuckChannels(waited: Entry[], waiting: Entry[]): string[] {
  const left = new Set(waiting.map(({ id }) => id));
  return [...groupBy(waited, ({ channel }) => channel)]
    .filter(([, entries]) => entries.every(({ id }) => left.has(id)))
    .map(([channel]) => `Nothing has gone to ${channel} for a minute.`);
}

/** One peer that answers is enough for a page to get through. */
function unreached(pagers: readonly Condition[]): string[] {
  return [...groupBy(pagers, ({ name }) => name.split(" ")[0])]
    .filter(([, peers]) => !peers.some(({ isWorking }) => isWorking))
    .map(([name]) => `Pages do not reach ${name}.`);
}

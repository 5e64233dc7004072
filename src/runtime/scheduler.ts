import { createTask, type ScheduledTask } from "node-cron";
import type { Services } from "../services.ts";
import { MINUTE } from "../text/duration.ts";

/** Something that the bot does on a schedule. */
export interface Task {
  name: string;
  cron: string;
  timeZone?: string | undefined;
  /** Of the replicas, only the one that holds this duty runs it. Without one, all do. */
  duty?: string;
  /** It also runs as the bot starts. */
  atStart?: boolean;
  run(): Promise<void>;
}

interface Progress {
  running?: Promise<void> | undefined;
  /** Since when it has been running or failing without a break. */
  unwellSince?: number | undefined;
}

const STALLED_AFTER = 5 * MINUTE;

/** Runs tasks on their cron schedules. A task never overlaps itself, and delays no other. */
export class Scheduler {
  readonly #services: Services;
  readonly #tasks: ReadonlyMap<Task, Progress>;
  /** The duties that another replica held when this one last asked. */
  readonly #awaited = new Set<string>();
  #timers: ScheduledTask[] = [];

  constructor(services: Services, tasks: readonly Task[]) {
    this.#services = services;
    this.#tasks = new Map(tasks.map((task) => [task, {}]));
  }

  /** Resolves when the tasks that run at the start have ended, well or not. */
  async start(): Promise<void> {
    this.#timers = [...this.#tasks.keys()].map((task) => {
      const options = {
        suppressMissedWarning: true,
        ...(task.timeZone && { timezone: task.timeZone }),
      };
      return createTask(task.cron, () => void this.#run(task), options);
    });
    for (const timer of this.#timers) await timer.start();
    await this.runNow(({ atStart = false }) => atStart);
  }

  /** Runs the chosen tasks once, whatever the schedule says. */
  async runNow(isChosen: (task: Task) => boolean): Promise<void> {
    await Promise.all([...this.#tasks.keys()].filter(isChosen).map((task) => this.#run(task)));
  }

  /** The names of the tasks that have been stuck, or failing, for minutes. */
  stalled(): string[] {
    const limit = this.#services.now() - STALLED_AFTER;
    const stuck = [...this.#tasks].filter(([, { unwellSince = limit }]) => unwellSince < limit);
    return stuck.map(([{ name }]) => name);
  }

  /** Resolves when the runs under way have ended. */
  async stop(): Promise<void> {
    for (const timer of this.#timers) await timer.destroy();
    this.#awaited.clear();
    await Promise.all([...this.#tasks.values()].map(({ running }) => running));
  }

  #run(task: Task): Promise<void> {
    const progress = this.#tasks.get(task) ?? {};
    progress.running ??= this.#attempt(task, progress).finally(() => {
      progress.running = undefined;
    });
    return progress.running;
  }

  /** A new leader sweeps at once, without waiting for the schedule. */
  async #leads(duty: string): Promise<boolean> {
    const { store, log } = this.#services;
    const isMine = await store.lead(duty);
    if (!isMine) this.#awaited.add(duty);
    else if (this.#awaited.delete(duty)) {
      log.info({ duty }, "Took over a duty");
      void this.runNow((task) => task.duty === duty && task.atStart === true);
    }
    return isMine;
  }

  async #attempt(task: Task, progress: Progress): Promise<void> {
    const { now, log, metrics } = this.#services;
    progress.unwellSince ??= now();
    try {
      if (task.duty === undefined || (await this.#leads(task.duty))) await task.run();
      progress.unwellSince = undefined;
    } catch (err) {
      metrics.errors.inc({ source: "task", kind: "internal" });
      log.error({ err, task: task.name }, "A scheduled task failed");
    }
  }
}

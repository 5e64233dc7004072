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
  /** A run that may be long, because each of its steps can time out, calls `onStep` between them. */
  run(onStep: () => void): Promise<void>;
}

interface Progress {
  running?: Promise<void> | undefined;
  /** When the run under way began, or last took a step. */
  movedAt?: number | undefined;
  /** When the first and the last of an unbroken series of runs failed. */
  failing?: { from: number; to: number } | undefined;
}

const STALLED_AFTER = 5 * MINUTE;

/** One failure is not enough, however old: the next run of a digest may be a week away. */
function isStalled({ movedAt, failing }: Progress, now: number): boolean {
  if (movedAt !== undefined && now - movedAt > STALLED_AFTER) return true;
  return failing !== undefined && failing.to - failing.from > STALLED_AFTER;
}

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
    const now = this.#services.now();
    const stuck = [...this.#tasks].filter(([, progress]) => isStalled(progress, now));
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
    const onStep = (): void => {
      progress.movedAt = now();
    };
    onStep();
    try {
      if (task.duty === undefined || (await this.#leads(task.duty))) await task.run(onStep);
      progress.failing = undefined;
    } catch (err) {
      progress.failing = { from: progress.failing?.from ?? now(), to: now() };
      metrics.errors.inc({ source: "task", kind: "internal" });
      log.error({ err, task: task.name }, "A scheduled task failed");
    } finally {
      progress.movedAt = undefined;
    }
  }
}

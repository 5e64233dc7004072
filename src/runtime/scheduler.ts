import type { Services } from "../operations/services.ts";
import { MINUTE, SECOND } from "../text/duration.ts";
import { Schedule, wallTime } from "../text/schedule.ts";

/** Something that the bot does on a schedule. */
export interface Task {
  name: string;
  /** Read in the machine's time zone. */
  cron: string;
  /** Of the replicas, only the one that holds this duty runs it. Without one, all do. */
  duty?: string;
  /** It also runs as the bot starts, and when the clock has jumped. */
  atStart?: boolean;
  /** It waits until those have had their first run. */
  afterStart?: boolean;
  /** A run that may be long, because each of its steps can time out, calls `onStep` between them. */
  run(onStep: () => void): Promise<void>;
}

/** Its times are monotonic. */
interface Progress {
  schedule: Schedule;
  running?: Promise<void> | undefined;
  /** When the run under way began, or last took a step. */
  movedAt?: number | undefined;
  endedAt?: number | undefined;
  /** When the first and the last of an unbroken series of runs failed. */
  failing?: { from: number; to: number } | undefined;
}

const STALLED_AFTER = 5 * MINUTE;
/** A smaller step of the clock is not followed, so it can neither skip a run nor put one off. */
const JUMP = MINUTE;

/**
 * Runs tasks on their cron schedules. A task never overlaps itself, and delays no other. Time passes
 * by the monotonic clock; the time of day only says where in its schedule each task stands.
 */
export class Scheduler {
  readonly #services: Services;
  readonly #tasks: ReadonlyMap<Task, Progress>;
  /** The duties that another replica held when this one last asked. */
  readonly #awaited = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  /** What turns a monotonic time into a wall time. */
  #offset = 0;
  #isStarting = true;

  constructor(services: Services, tasks: readonly Task[]) {
    this.#services = services;
    this.#tasks = new Map(tasks.map((task) => [task, { schedule: new Schedule(task.cron) }]));
  }

  /** Resolves when the tasks that run at the start have ended, well or not. */
  async start(): Promise<void> {
    this.#offset = this.#readOffset();
    this.#awaitTick(this.#services.monotonic());
    await this.runNow(({ atStart = false }) => atStart);
    this.#isStarting = false;
  }

  /** Runs the chosen tasks once, whatever the schedule says. */
  async runNow(isChosen: (task: Task) => boolean): Promise<void> {
    const chosen = [...this.#tasks].filter(([task]) => isChosen(task));
    await Promise.all(chosen.map(([task, progress]) => this.#run(task, progress)));
  }

  /** The names of the tasks that have been stuck, failing or left undone for minutes. */
  stalled(): string[] {
    const stuck = [...this.#tasks].filter(([task, progress]) => this.#isStalled(task, progress));
    return stuck.map(([{ name }]) => name);
  }

  /** Resolves when the runs under way have ended. */
  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#awaited.clear();
    await Promise.all([...this.#tasks.values()].map(({ running }) => running));
  }

  #readOffset(): number {
    return wallTime(this.#services.now()) - this.#services.monotonic();
  }

  #awaitTick(last: number): void {
    const toNextSecond = SECOND - ((last + this.#offset) % SECOND);
    this.#timer = setTimeout(() => this.#tick(last), Math.ceil(toNextSecond));
  }

  /** A tick that is late makes up for all that fell due since the last. */
  #tick(last: number): void {
    const at = this.#services.monotonic();
    const hasJumped = this.#followJump();
    this.#awaitTick(at);
    for (const [task, progress] of this.#tasks) {
      if (task.afterStart && this.#isStarting) continue;
      const isDue = (hasJumped && task.atStart) || this.#fellDue(progress, last, at);
      if (isDue) void this.#run(task, progress);
    }
  }

  #followJump(): boolean {
    const by = this.#readOffset() - this.#offset;
    if (Math.abs(by) < JUMP) return false;
    this.#offset += by;
    this.#services.log.warn({ seconds: Math.round(by / SECOND) }, "The clock has jumped");
    return true;
  }

  #fellDue({ schedule }: Progress, after: number, until: number): boolean {
    return schedule.latest(after + this.#offset, until + this.#offset) !== undefined;
  }

  #isStalled({ atStart }: Task, progress: Progress): boolean {
    const { movedAt, endedAt, failing } = progress;
    const longAgo = this.#services.monotonic() - STALLED_AFTER;
    // One failure is not enough, however old: the next run may be a day away.
    if (failing && failing.to - failing.from > STALLED_AFTER) return true;
    if (movedAt !== undefined) return movedAt < longAgo;
    if (!atStart || !this.#timer || endedAt === undefined) return false;
    return this.#fellDue(progress, endedAt, longAgo);
  }

  #run(task: Task, progress: Progress): Promise<void> {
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
    const { monotonic, log, metrics } = this.#services;
    const onStep = (): void => {
      progress.movedAt = monotonic();
    };
    onStep();
    try {
      if (task.duty === undefined || (await this.#leads(task.duty))) await task.run(onStep);
      progress.failing = undefined;
    } catch (err) {
      progress.failing = { from: progress.failing?.from ?? monotonic(), to: monotonic() };
      metrics.errors.inc({ source: "task", kind: "internal" });
      log.error({ err, task: task.name }, "A scheduled task failed");
    } finally {
      progress.movedAt = undefined;
      progress.endedAt = monotonic();
    }
  }
}

import { Refusal } from "../../refusal.ts";
import type { Services } from "../../services.ts";
import type { Message } from "../../slack/message.ts";
import type { Job } from "../../slack/requests.ts";
import type { StoredJob } from "../../store/inbox.ts";
import { formatDuration, MINUTE, SECOND } from "../../text/duration.ts";
import type { Catalog } from "../declare/feature.ts";
import { explain } from "./explain.ts";
import { respond } from "./respond.ts";
import { runJob } from "./run-job.ts";

/** `tend` renews a claim every second, so one this old belongs to a process that died. */
const ABANDONED_AFTER = 4 * SECOND;
/** Nobody expects a command from further back than this to suddenly run. */
const TOO_OLD = 15 * MINUTE;

/** Changing commands and clicks: stored first, then carried out or answered, crash or not. */
export class StoredJobs {
  readonly #services: Services;
  readonly #catalog: Catalog;
  readonly #mine = new Set<string>();

  constructor(services: Services, catalog: Catalog) {
    this.#services = services;
    this.#catalog = catalog;
  }

  /** Stores the job and gives the work to do after acknowledging it. A repeat gives nothing. */
  async take(job: Job): Promise<(() => Promise<void>) | undefined> {
    const { store, now } = this.#services;
    if (!(await store.inbox.add(job, now()))) return undefined;
    this.#mine.add(job.key);
    return () => this.#finish(job, runJob(this.#services, this.#catalog, job));
  }

  /** Renews the claims of this process, and gives the work for each job that another abandoned. */
  async tend(): Promise<(() => Promise<void>)[]> {
    const { store, now } = this.#services;
    await store.inbox.claim([...this.#mine], now());
    if ((await store.inbox.abandoned(now() - ABANDONED_AFTER)).length === 0) return [];
    const adopted = await store.transaction(async (tx) => {
      const all = await tx.inbox.abandoned(now() - ABANDONED_AFTER);
      const jobs = all.filter(({ job }) => !this.#mine.has(job.key));
      await tx.inbox.claim(
        jobs.map(({ job }) => job.key),
        now(),
      );
      return jobs;
    });
    for (const { job } of adopted) this.#mine.add(job.key);
    return adopted.map((stored) => () => this.#finish(stored.job, this.#resume(stored)));
  }

  async #resume({ job, receivedAt }: StoredJob): Promise<void> {
    const services = this.#services;
    const age = services.now() - receivedAt;
    const given = await services.store.inbox.answerOf(job.key);
    const answer = given ?? (age > TOO_OLD ? await this.#giveUp(job, age) : undefined);
    await (answer ? respond(services, job, [answer]) : runJob(services, this.#catalog, job));
  }

  #giveUp(job: Job, age: number): Promise<Message> {
    const cause = `I was stopped before I could act on your ${job.type} of ${formatDuration(age)} ago`;
    const refusal = new Refusal(
      "too-late",
      `${cause}, so I did nothing. Repeat it if it still stands.`,
    );
    return explain(this.#services, refusal, { actor: job.user, action: job.type });
  }

  /** If the work fails, the job stays unfinished and is picked up again. */
  async #finish({ key }: Job, work: Promise<void>): Promise<void> {
    try {
      await work;
      await this.#services.store.inbox.finish(key);
    } finally {
      this.#mine.delete(key);
    }
  }
}

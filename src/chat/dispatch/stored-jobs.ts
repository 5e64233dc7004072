import type { Services } from "../../operations/services.ts";
import type { Message } from "../../slack/message.ts";
import type { Job } from "../../slack/requests.ts";
import type { StoredJob } from "../../store/inbox.ts";
import { formatDuration, MINUTE, SECOND } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Catalog } from "../declare/feature.ts";
import { explain } from "./explain.ts";
import { respond } from "./respond.ts";
import { runJob } from "./run-job.ts";

/** `tend` renews a claim every second, so one that stands for this long is of a process that died. */
const ABANDONED_AFTER = 4 * SECOND;
/** Nobody expects a command from further back than this to suddenly run. */
const TOO_OLD = 15 * MINUTE;
const CLOCKS_DIFFER = MINUTE;

/** Changing commands and clicks: stored first, then carried out or answered, crash or not. */
export class StoredJobs {
  readonly #services: Services;
  readonly #catalog: Catalog;
  readonly #mine = new Set<string>();
  /** Answered, but the store has yet to take note. These must be neither run nor answered again. */
  readonly #answered = new Set<string>();
  /** The claims of others, and since when each has stood. No two clocks need to agree for this. */
  #watched = new Map<string, { claimedAt: number; since: number }>();

  constructor(services: Services, catalog: Catalog) {
    this.#services = services;
    this.#catalog = catalog;
  }

  /** Stores the job and gives the work to do after acknowledging it. A repeat gives nothing. */
  async take(job: Job): Promise<(() => Promise<void>) | undefined> {
    const { store, now } = this.#services;
    const isNew = await store.inbox.add(job, now()).catch((error: unknown) => {
      // The user will hear that nothing was done, yet a write whose reply was lost may stand.
      this.#answered.add(job.key);
      throw error;
    });
    if (!isNew) return undefined;
    this.#mine.add(job.key);
    return () => this.#holding(job, this.#run(job));
  }

  /** Renews the claims of this process, and gives the work for each job that another abandoned. */
  async tend(): Promise<(() => Promise<void>)[]> {
    const { store, now } = this.#services;
    for (const key of this.#answered) await this.#finish(key);
    await store.inbox.claim([...this.#mine], now());
    if (this.#abandoned(await store.inbox.unfinished()).length === 0) return [];
    const adopted = await store.transaction(async (tx) => {
      const jobs = this.#abandoned(await tx.inbox.unfinished());
      await tx.inbox.claim(
        jobs.map(({ job }) => job.key),
        now(),
      );
      return jobs;
    });
    for (const { job } of adopted) this.#mine.add(job.key);
    return adopted.map((stored) => () => this.#holding(stored.job, this.#resume(stored)));
  }

  #abandoned(unfinished: StoredJob[]): StoredJob[] {
    const at = this.#services.monotonic();
    const before = this.#watched;
    this.#watched = new Map();
    return unfinished.filter(({ job: { key }, claimedAt }) => {
      if (this.#mine.has(key) || this.#answered.has(key)) return false;
      const seen = before.get(key);
      const since = seen?.claimedAt === claimedAt ? seen.since : at;
      this.#watched.set(key, { claimedAt, since });
      return at - since >= ABANDONED_AFTER;
    });
  }

  async #resume({ job, receivedAt }: StoredJob): Promise<void> {
    const services = this.#services;
    const age = services.now() - receivedAt;
    const given = await services.store.inbox.answerOf(job.key);
    // A job from the future has seen the clock set back, and could be of any age.
    const isTooOld = age > TOO_OLD || age < -CLOCKS_DIFFER;
    const answer = given ?? (isTooOld ? await this.#giveUp(job, age) : undefined);
    if (!answer) return this.#run(job);
    await respond(services, job, [answer]);
    await this.#finish(job.key);
  }

  /** Whoever was told no must not find, after a crash, that it was done after all. */
  #run(job: Job): Promise<void> {
    const { store, log } = this.#services;
    const note = (err: unknown): void => log.error({ err }, "Could not record an answer");
    return runJob(this.#services, this.#catalog, job, {
      refused: (answer) => store.inbox.recordAnswer(job.key, answer).catch(note),
      answered: () => this.#finish(job.key).catch(note),
    });
  }

  #giveUp(job: Job, age: number): Promise<Message> {
    const when = age > 0 ? ` of ${formatDuration(age)} ago` : "";
    const cause = `I was stopped before I could act on your ${job.type}${when}`;
    const refusal = new Refusal(
      "too-late",
      `${cause}, so I did nothing. Repeat it if it still stands.`,
    );
    return explain(this.#services, refusal, { actor: job.user, action: job.type });
  }

  async #finish(key: string): Promise<void> {
    this.#answered.add(key);
    await this.#services.store.inbox.finish(key);
    this.#answered.delete(key);
  }

  /** If the work fails before its answer, the job stays unfinished and is picked up again. */
  #holding({ key }: Job, work: Promise<void>): Promise<void> {
    return work.finally(() => this.#mine.delete(key));
  }
}

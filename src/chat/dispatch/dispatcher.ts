import type { Services } from "../../operations/services.ts";
import type { Acceptance, Job, Remark, Request } from "../../slack/requests.ts";
import { formatDuration, SECOND } from "../../text/duration.ts";
import { recent } from "../../text/recent.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Catalog } from "../declare/feature.ts";
import { hear } from "../talk/hear.ts";
import { explain, refusalMessage } from "./explain.ts";
import { acceptForm } from "./forms.ts";
import { Redraws } from "./redraws.ts";
import { respond } from "./respond.ts";
import { changesState } from "./route.ts";
import { publishHome, runJob } from "./run-job.ts";
import { StoredJobs } from "./stored-jobs.ts";
import { Throttle } from "./throttle.ts";

const LONGEST_COMMAND = 3000;

/** Takes every request from Slack: what must precede the acknowledgement, then the rest. */
export class Dispatcher {
  readonly #services: Services;
  readonly #catalog: Catalog;
  readonly #jobs: StoredJobs;
  readonly #redraws: Redraws;
  readonly #throttle: Throttle;
  /** What was acknowledged lately, so that a payload delivered twice is acted on once. */
  readonly #acknowledged = recent<Promise<Acceptance["ack"]>>(2000);
  /** Each user's excess is audited once a minute, or a flood would fill the trail. */
  readonly #excessAudits = new Throttle(1);
  readonly #working = new Set<Promise<void>>();

  constructor(services: Services, catalog: Catalog) {
    this.#services = services;
    this.#catalog = catalog;
    this.#jobs = new StoredJobs(services, catalog);
    this.#redraws = new Redraws(services.surfaces);
    this.#throttle = new Throttle(services.config.limits.commandsPerMinute);
  }

  async handle(request: Request): Promise<Acceptance> {
    const earlier = request.type === "search" ? undefined : this.#acknowledged.get(request.key);
    if (earlier) return { ack: request.type === "submit" ? await earlier : undefined };
    const accepting = this.#accept(request);
    const ack = accepting.then((acceptance) => acceptance.ack);
    if (request.type !== "search") this.#acknowledged.set(request.key, ack);
    const work = this.#tracked(async () => (await accepting).work?.());
    // Without an acknowledgement nobody starts the work, and a shutdown would wait for it.
    ack.catch(work);
    return { ack: await ack, work };
  }

  /** Picks up what a crash left unanswered. */
  async tend(): Promise<void> {
    for (const work of await this.#jobs.tend()) void this.#tracked(work)();
  }

  /** Resolves when everything that was accepted has been answered. */
  async drain(): Promise<void> {
    while (this.#working.size > 0) await Promise.all(this.#working);
  }

  async #accept(request: Request): Promise<Acceptance> {
    const services = this.#services;
    if (request.type === "home") {
      return { work: () => publishHome(services, this.#catalog, request.user) };
    }
    if ("form" in request) {
      const keepers = { jobs: this.#jobs, redraws: this.#redraws };
      return acceptForm(services, this.#catalog, keepers, request);
    }
    const excess = this.#checkLimits(request);
    if (excess) return { work: () => this.#refuseExcess(request, excess) };
    if (request.type !== "remark") return this.#acceptJob(request);
    return hear(services, this.#catalog, request).then(
      (job) => (job ? this.#acceptJob(job) : { work: async () => {} }),
      (error: unknown) => ({ work: () => this.#refuse(request, error) }),
    );
  }

  async #acceptJob(job: Job): Promise<Acceptance> {
    const services = this.#services;
    if (!changesState(this.#catalog, job)) {
      return { work: () => runJob(services, this.#catalog, job) };
    }
    try {
      return { work: await this.#jobs.take(job) };
    } catch (err) {
      services.log.error({ err }, "Could not store a request");
      services.metrics.errors.inc({ source: "store", kind: "write" });
      const cause = "I could not record that, so I did nothing: my database is failing.";
      const answer = refusalMessage(new Refusal("unavailable", `${cause} Tell an admin.`));
      return { work: () => respond(services, job, [answer]) };
    }
  }

  #checkLimits(job: Job | Remark): Refusal | undefined {
    if (job.type === "click") return undefined;
    const { config, monotonic } = this.#services;
    const turn = this.#throttle.take(job.user, monotonic());
    if (turn) {
      const limit = `The limit is ${config.limits.commandsPerMinute} commands a minute.`;
      return new Refusal("limit", `${limit} Try again in ${formatDuration(turn.wait + SECOND)}.`);
    }
    if (job.text.length <= LONGEST_COMMAND) return undefined;
    const limit = `A command can have up to ${LONGEST_COMMAND} characters`;
    return new Refusal(
      "limit",
      `${limit}, and that has ${job.text.length}. Shorten it, or use the form.`,
    );
  }

  async #refuseExcess(job: Job | Remark, refusal: Refusal): Promise<void> {
    const services = this.#services;
    const isAudited = this.#excessAudits.take(job.user, services.monotonic()) !== undefined;
    if (isAudited) await respond(services, job, [refusalMessage(refusal)]);
    else await this.#refuse(job, refusal);
  }

  async #refuse(job: Job | Remark, error: unknown): Promise<void> {
    const attempt = { actor: job.user, action: "command", channel: job.origin.channel };
    await respond(this.#services, job, [await explain(this.#services, error, attempt)]);
  }

  /** Counts the work from now, not from when it starts, so that a shutdown cannot slip between. */
  #tracked(work: () => Promise<void>): () => Promise<void> {
    let start = (): void => {};
    const done = new Promise<void>((resolve) => {
      start = resolve;
    })
      .then(work)
      .catch((err: unknown) => this.#services.log.error({ err }, "Could not answer a request"))
      .finally(() => this.#working.delete(done));
    this.#working.add(done);
    return () => {
      start();
      return done;
    };
  }
}

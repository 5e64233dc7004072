import { within } from "../../chat/dispatch/within.ts";
import type { Needs } from "../../operations/services.ts";
import { Pacer } from "../../slack/outbox/pacer.ts";
import type { PageEntry } from "../../store/page-queue.ts";
import { MINUTE, SECOND } from "../../text/duration.ts";
import { Condition } from "./condition.ts";
import { currentPage } from "./follow.ts";
import type { Outcome } from "./http.ts";
import type { Page } from "./page.ts";
import type { Pager } from "./pager.ts";

export const PAGING_DUTY = "paging";
const RENEW_EVERY = MINUTE;
/** The longest that Slack can delay a page. */
const LINK_WAIT = 2 * SECOND;
const REFUSED_REST = MINUTE;

type Parts = Needs<
  "access" | "appliances" | "config" | "log" | "metrics" | "monotonic" | "now" | "store"
>;

/** Empties one pager's lane of the outbox, in order. One replica at a time does this. */
export class Lane {
  readonly condition: Condition;
  readonly #services: Parts;
  readonly #pager: Pager;
  readonly #pacer: Pacer;
  readonly #flushSlack: () => Promise<void>;
  /** The cards whose next event was refused. The others pass them, until they have rested. */
  #setAside: string[] = [];
  #running: Promise<void> | undefined;
  #isWoken = false;
  #isStopped = false;

  constructor(services: Parts, pager: Pager, flushSlack: () => Promise<void>) {
    this.#services = services;
    this.#pager = pager;
    this.#flushSlack = flushSlack;
    this.condition = new Condition(services, pager.name);
    this.#pacer = new Pacer(services.monotonic);
  }

  /** Resolves when nothing more can go at this moment. It never rejects. */
  flush(): Promise<void> {
    this.#isWoken = true;
    this.#running ??= this.#run();
    return this.#running;
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #run(): Promise<void> {
    const { log, metrics } = this.#services;
    try {
      while (this.#isWoken) {
        this.#isWoken = false;
        if (await this.#step()) this.#isWoken = true;
      }
    } catch (err) {
      this.#pacer.backOff("send");
      this.condition.noteStoreFailure();
      metrics.errors.inc({ source: "store", kind: "paging" });
      if (!this.#isStopped) log.error({ err, pager: this.#pager.name }, "Cannot use the outbox");
    }
    this.#running = undefined;
  }

  /** False if there is nothing to do just now. */
  async #step(): Promise<boolean> {
    if (this.#isStopped || !this.#pacer.isFree("send")) return false;
    const first = await this.#next();
    if (!first && !this.#pager.renew && this.#setAside.length === 0) this.condition.noteIdle();
    if (!first) return this.#renew();
    if (!first.isSealed) await this.#awaitLink(first);
    const entry = await this.#next();
    if (!entry || !(await this.#leads())) return false;
    if (await this.#services.store.pages.seal(entry)) await this.#send(entry);
    return true;
  }

  #next(): Promise<PageEntry | undefined> {
    this.#setAside = this.#setAside.filter((card) => !this.#pacer.isFree(card));
    return this.#services.store.pages.next(this.#pager.name, this.#setAside);
  }

  /** Asked just before each call: a former leader's late trigger would reopen a resolved page. */
  async #leads(): Promise<boolean> {
    return !this.#isStopped && this.#services.store.lead(PAGING_DUTY);
  }

  /** Whoever is woken sees the first page, so it is worth a moment if its card is on its way. */
  async #awaitLink({ card, createdAt }: PageEntry): Promise<void> {
    const { store, now } = this.#services;
    const left = Math.min(createdAt + LINK_WAIT - now(), LINK_WAIT);
    if (left > 0 && !(await store.cards.permalink(card))) await within(left, this.#flushSlack());
  }

  async #send(entry: PageEntry): Promise<void> {
    const { store, now } = this.#services;
    const { refusalsRetriedFor } = this.#pager;
    for (const event of entry.events) {
      const { type, reason } = this.#note(await this.#pager.send(event, entry.id));
      if (type === "failed") return;
      if (type === "sent") continue;
      if (refusalsRetriedFor && now() < entry.createdAt + refusalsRetriedFor) {
        this.#pacer.hold(entry.card, REFUSED_REST);
        return void this.#setAside.push(entry.card);
      }
      this.condition.noteDropped(reason);
      break;
    }
    await store.pages.remove(entry);
  }

  async #renew(): Promise<boolean> {
    const { renew } = this.#pager;
    if (!renew || !this.#pacer.isFree("renew") || !(await this.#leads())) return false;
    const { type } = this.#note(await renew(await this.#heldPages()));
    if (type !== "failed") this.#pacer.hold("renew", RENEW_EVERY);
    return true;
  }

  #note(outcome: Outcome): Outcome {
    const { rate, retryAfter = 0 } = this.#pager;
    if (!this.#isStopped) this.condition.note(outcome);
    if (rate) this.#pacer.spend("send", rate, 1);
    if (outcome.type !== "failed") this.#pacer.succeed("send");
    else {
      this.#pacer.backOff("send");
      this.#pacer.hold("send", Math.max(retryAfter, outcome.retryAfter ?? 0));
    }
    return outcome;
  }

  async #heldPages(): Promise<Page[]> {
    const { store, appliances } = this.#services;
    const open = await store.incidents.open(appliances);
    const held = open.filter(({ page }) => page?.pagers[this.#pager.name]);
    const pages = await Promise.all(held.map((incident) => currentPage(store, incident)));
    return pages.filter((page) => page !== undefined);
  }
}

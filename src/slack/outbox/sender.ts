import type { Log } from "../../log.ts";
import type { Metrics } from "../../metrics.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import { MINUTE, SECOND } from "../../text/duration.ts";
import { SLACK_TIMEOUT } from "../connection.ts";
import { classify, type Failure } from "../failure.ts";
import { type Courier, deliver } from "./deliver.ts";
import { Pacer, type Rates } from "./pacer.ts";
import { queueOf, readyEntries } from "./schedule.ts";

/** Something that only a person can put right, or should know of. */
export interface Trouble extends Failure {
  channel: string;
  card: string | undefined;
}

export interface SenderOptions extends Courier {
  rates: Rates;
  log: Log;
  metrics: Metrics;
  onTrouble(trouble: Trouble): Promise<void>;
}

/** A post whose outcome is unclear gets this long to appear before it is searched for. */
const SETTLE = 2 * SECOND;
/** A reply waits this long for the card that it links to, and then goes without the link. */
const LINK_WAIT = 15 * SECOND;

/** Empties the outbox into Slack, within Slack's rates. One replica at a time does this. */
export class Sender {
  readonly #options: SenderOptions;
  readonly #pacer = new Pacer();
  readonly #inFlight = new Map<string, Promise<void>>();
  /** Entries whose blocks Slack refused. They go again as plain text, so that nothing is lost. */
  readonly #refused = new Set<string>();
  /** Entries whose last attempt this process saw end. Any other may still be on its way. */
  readonly #seenToFail = new Set<string>();
  #pass: Promise<void> = Promise.resolve();
  #isPassWaiting = false;
  #isStopped = false;
  #isTokenRefused = false;

  constructor(options: SenderOptions) {
    this.#options = options;
  }

  get isTokenRefused(): boolean {
    return this.#isTokenRefused;
  }

  /** Starts whatever may go now. Each delivery that ends wakes the sender again. */
  wake(): void {
    if (this.#isPassWaiting || this.#isStopped) return;
    this.#isPassWaiting = true;
    this.#pass = this.#pass.then(async () => {
      this.#isPassWaiting = false;
      await this.#startReady().catch((err) => this.#onStoreFailure(err));
    });
  }

  /** Resolves when nothing more can go at this moment. */
  async flush(): Promise<void> {
    this.wake();
    for (let pass: Promise<void> | undefined; pass !== this.#pass || this.#inFlight.size > 0; ) {
      pass = this.#pass;
      await Promise.all([pass, ...this.#inFlight.values()]);
    }
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.flush();
  }

  async #startReady(): Promise<void> {
    const { store, now } = this.#options;
    if (!this.#pacer.isFree("store", now()) || !(await store.lead("outbox"))) return;
    // A delivery that ends while the outbox is being read may still be among the rows.
    const busy = new Set(this.#inFlight.keys());
    const waiting = await store.queue.waiting();
    for (const entry of readyEntries(waiting)) {
      const queue = queueOf(entry);
      const keys = ["slack", queue, entry.channel, entry.id];
      if (busy.has(queue) || !keys.every((key) => this.#pacer.isFree(key, now()))) continue;
      if (entry.attemptedAt !== null && now() < entry.attemptedAt + SETTLE) continue;
      if (await this.#awaitsLink(entry, waiting)) continue;
      busy.add(queue);
      const delivery = this.#send(entry).finally(() => {
        this.#inFlight.delete(queue);
        this.wake();
      });
      this.#inFlight.set(queue, delivery);
    }
  }

  async #awaitsLink(entry: Entry, waiting: Entry[]): Promise<boolean> {
    const { store, now } = this.#options;
    if (entry.kind === "edit" || now() > entry.createdAt + LINK_WAIT) return false;
    const linking =
      entry.kind === "card" ? store.cards.get(entry.card ?? "") : store.queue.postOf(entry);
    const target = (await linking)?.link?.card;
    return waiting.some(({ kind, card }) => kind === "card" && card === target);
  }

  async #send(entry: Entry): Promise<void> {
    const { rates, now } = this.#options;
    const { id, kind, attemptedAt } = entry;
    const queue = queueOf(entry);
    let hasCalled = false;
    const onCall = (): void => {
      hasCalled = true;
      this.#pacer.spend(queue, kind === "edit" ? rates.edits : rates.posts, now());
    };
    const isRecent = attemptedAt !== null && now() < attemptedAt + SLACK_TIMEOUT + SETTLE;
    const mayBeInFlight = isRecent && !this.#seenToFail.has(id);
    try {
      const terms = { isPlain: this.#refused.has(id), mayBeInFlight, onCall };
      if (!(await deliver(this.#options, entry, terms))) return this.#pacer.backOff(id, now());
      for (const key of [queue, id]) this.#pacer.succeed(key);
      for (const ids of [this.#refused, this.#seenToFail]) ids.delete(id);
      if (hasCalled) this.#isTokenRefused = false;
    } catch (err) {
      if (hasCalled) this.#seenToFail.add(id);
      await this.#recover(entry, err).catch((cause) => this.#onStoreFailure(cause));
    }
  }

  async #recover(entry: Entry, err: unknown): Promise<void> {
    const { store, now, log, metrics, onTrouble } = this.#options;
    const failure = classify(err);
    metrics.errors.inc({ source: failure ? "slack" : "outbox", kind: failure?.kind ?? "internal" });
    log[failure ? "warn" : "error"](
      { err, entry: entry.id },
      "A message has not reached Slack yet",
    );
    if (!failure) return this.#pacer.backOff(entry.id, now());

    // Only a fault that may lie in the entry itself costs it its place in the queue.
    switch (failure.kind) {
      case "rate-limited":
        return this.#pacer.hold(queueOf(entry), now() + (failure.retryAfter ?? 5 * SECOND));
      case "unclear":
        this.#pacer.backOff(entry.id, now() + SETTLE);
        return this.#pacer.backOff(queueOf(entry), now());
      case "deleted":
        return this.#pacer.backOff(entry.id, now());
      case "token":
      case "scope":
        this.#isTokenRefused = true;
        this.#pacer.hold("slack", now() + 30 * SECOND);
        break;
      case "channel":
        this.#pacer.hold(entry.channel, now() + MINUTE);
        break;
      case "content":
        this.#refused.add(entry.id);
        this.#pacer.backOff(entry.id, now());
        break;
      case "frozen":
      case "refused":
        if (failure.kind === "frozen" && entry.kind === "edit") await store.queue.remove(entry);
        else this.#pacer.backOff(entry.id, now());
    }
    await onTrouble({ ...failure, channel: entry.channel, card: entry.card ?? undefined });
  }

  #onStoreFailure(err: unknown): void {
    const { now, log, metrics } = this.#options;
    this.#pacer.hold("store", now() + SECOND);
    metrics.errors.inc({ source: "store", kind: "outbox" });
    log.error({ err }, "Cannot use the outbox");
  }
}

import type { Log } from "../../log.ts";
import type { Metrics } from "../../metrics.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import { MINUTE, SECOND } from "../../text/duration.ts";
import { classify, type Failure } from "../failure.ts";
import { type Courier, deliver } from "./deliver.ts";
import { Pacer, type Rates } from "./pacer.ts";
import { queueOf, readyEntries } from "./schedule.ts";

/** Something that only a person can put right, or should know of. */
export interface Trouble extends Failure {
  channel: string;
  card: string | undefined;
}

export interface SenderOptions extends Omit<Courier, "onCall"> {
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
      await this.#startReady().catch((err) =>
        this.#options.log.error({ err }, "Cannot read the outbox"),
      );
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
    if (!(await store.lead("outbox"))) return;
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
    if (entry.kind !== "post" || now() > entry.createdAt + LINK_WAIT) return false;
    const target = (await store.queue.postOf(entry))?.link?.card;
    return waiting.some(({ kind, card }) => kind === "card" && card === target);
  }

  async #send(entry: Entry): Promise<void> {
    const { rates, now, log, metrics } = this.#options;
    const rate = entry.kind === "edit" ? rates.edits : rates.posts;
    const onCall = (): void => this.#pacer.spend(queueOf(entry), rate, now());
    try {
      await deliver({ ...this.#options, onCall }, entry, this.#refused.has(entry.id));
      for (const key of [queueOf(entry), entry.id]) this.#pacer.succeed(key);
      this.#refused.delete(entry.id);
      this.#isTokenRefused = false;
    } catch (err) {
      const failure = classify(err);
      metrics.errors.inc({
        source: failure ? "slack" : "outbox",
        kind: failure?.kind ?? "internal",
      });
      log[failure ? "warn" : "error"](
        { err, entry: entry.id },
        "A message has not reached Slack yet",
      );
      this.#pacer.backOff(entry.id, now());
      if (!failure) return;
      await this.#recover(entry, failure).catch((err) =>
        log.error({ err }, "Cannot update the outbox"),
      );
    }
  }

  async #recover(entry: Entry, failure: Failure): Promise<void> {
    const { store, now, onTrouble } = this.#options;
    const trouble = { ...failure, channel: entry.channel, card: entry.card ?? undefined };
    switch (failure.kind) {
      case "rate-limited":
        return this.#pacer.hold(queueOf(entry), now() + (failure.retryAfter ?? 5 * SECOND));
      case "unclear":
        this.#pacer.hold(entry.id, now() + SETTLE);
        return this.#pacer.backOff(queueOf(entry), now());
      case "token":
      case "scope":
        this.#isTokenRefused = true;
        this.#pacer.hold("slack", now() + 30 * SECOND);
        return onTrouble(trouble);
      case "channel":
        this.#pacer.hold(entry.channel, now() + MINUTE);
        return onTrouble(trouble);
      case "deleted":
        await this.#postAnew(entry);
        return onTrouble(trouble);
      case "frozen":
        await store.queue.remove(entry);
        return onTrouble(trouble);
      case "refused":
        if (entry.kind === "edit") await store.queue.remove(entry);
        else this.#refused.add(entry.id);
        return onTrouble(trouble);
    }
  }

  /** An edit found its card deleted, or a reply found its thread gone. */
  async #postAnew(entry: Entry): Promise<void> {
    await this.#options.store.transaction(async (tx) => {
      const card = await tx.cards.get(entry.kind === "edit" ? (entry.card ?? "") : entry.lane);
      if (card?.posted) await tx.outbox.postAnew(card);
      await tx.queue.clearAttempt(entry);
    });
  }
}

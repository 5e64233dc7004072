import type { Entry } from "../../store/outbox-queue.ts";
import type { Log } from "../../telemetry/log.ts";
import type { Metrics } from "../../telemetry/metrics.ts";
import { SECOND } from "../../text/duration.ts";
import { SLACK_TIMEOUT } from "../connection.ts";
import { classify, type Failure } from "../failure.ts";
import type { Courier } from "./courier.ts";
import { deliver } from "./deliver.ts";
import { Pacer, type Rates } from "./pacer.ts";
import { type History, type Outcome, Remedies, SETTLE } from "./remedies.ts";
import { RollCall } from "./roll-call.ts";
import { queueOf, readyEntries } from "./schedule.ts";

/** Something that only a person can put right, or should know of. */
export interface Trouble extends Failure {
  channel: string;
  card: string | undefined;
  outcome: Outcome;
}

export interface SenderOptions extends Courier {
  monotonic: () => number;
  rates: Rates;
  log: Log;
  metrics: Metrics;
  onTrouble(trouble: Trouble): Promise<void>;
}

/** Its times are monotonic. */
interface Memory extends History {
  firstSeenAt: number;
  /** Until then, an attempt by another process may still be on its way. */
  inFlightUntil: number;
}

/** A message waits this long for the card that it links to, and then goes without the link. */
const LINK_WAIT = 15 * SECOND;
const LONGEST_FLIGHT = SLACK_TIMEOUT + SETTLE;

/** Empties the outbox into Slack, within Slack's rates. One replica at a time does this. */
export class Sender {
  readonly #options: SenderOptions;
  readonly #pacer: Pacer;
  readonly #remedies: Remedies;
  readonly #rollCall: RollCall;
  readonly #inFlight = new Map<string, Promise<void>>();
  #memories = new Map<string, Memory>();
  #pass: Promise<void> = Promise.resolve();
  #isPassWaiting = false;
  #isStopped = false;
  #isTokenRefused = false;

  constructor(options: SenderOptions) {
    this.#options = options;
    this.#pacer = new Pacer(options.monotonic);
    this.#remedies = new Remedies(options, this.#pacer);
    this.#rollCall = new RollCall(options);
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
    const { store } = this.#options;
    if (!this.#pacer.isFree("store")) return;
    const isLeader = await store.lead("outbox");
    // A delivery that ends while the outbox is being read may still be among the rows.
    const busy = new Set(this.#inFlight.keys());
    const waiting = isLeader ? await store.queue.waiting() : [];
    // With nothing to send, no call would ever show that the token works again.
    if (waiting.length === 0) this.#isTokenRefused = false;
    this.#memories = new Map(waiting.map((entry) => [entry.id, this.#recall(entry)]));

    for (const entry of readyEntries(waiting)) {
      const queue = queueOf(entry);
      const keys = ["slack", queue, entry.id, ...(entry.kind === "call" ? [] : [entry.channel])];
      if (busy.has(queue) || !keys.every((key) => this.#pacer.isFree(key))) continue;
      if (await this.#awaitsLink(entry, waiting)) continue;
      busy.add(queue);
      const delivery = this.#send(entry).finally(() => {
        this.#inFlight.delete(queue);
        this.wake();
      });
      this.#inFlight.set(queue, delivery);
    }
  }

  #recall({ id, attemptedAt }: Entry): Memory {
    const known = this.#memories.get(id);
    if (known) return known;
    const firstSeenAt = this.#pacer.now();
    // The clock may have jumped since the attempt, so only an age that is plausible counts.
    const age = this.#options.now() - (attemptedAt ?? 0);
    const left = age >= 0 && age < LONGEST_FLIGHT ? LONGEST_FLIGHT - age : LONGEST_FLIGHT;
    const inFlightUntil = firstSeenAt + (attemptedAt === null ? 0 : left);
    return { firstSeenAt, inFlightUntil, refusals: 0, isPlain: false };
  }

  async #awaitsLink(entry: Entry, waiting: Entry[]): Promise<boolean> {
    const { cards, queue } = this.#options.store;
    if (entry.kind === "edit" || entry.kind === "call") return false;
    if (this.#pacer.now() > this.#recall(entry).firstSeenAt + LINK_WAIT) return false;
    const linking = entry.kind === "card" ? cards.get(entry.card ?? "") : queue.postOf(entry);
    const target = (await linking)?.link?.card;
    return waiting.some(({ kind, card }) => kind === "card" && card === target);
  }

  async #send(entry: Entry): Promise<void> {
    const { rates } = this.#options;
    const { id, kind, channel } = entry;
    const queue = queueOf(entry);
    const rate = { card: rates.posts, post: rates.posts, edit: rates.edits, call: rates.lookUps }[
      kind
    ];
    const memory = this.#recall(entry);
    let hasCalled = false;
    const onCall = (cost = 1): void => {
      hasCalled = true;
      if (rate) this.#pacer.spend(queue, rate, cost);
    };
    const mayBeInFlight = this.#pacer.now() < memory.inFlightUntil;
    const terms = { isPlain: memory.isPlain, mayBeInFlight, onCall };
    try {
      if (kind === "call") await this.#rollCall.step(channel, onCall);
      else if (!(await deliver(this.#options, entry, terms))) return this.#pacer.backOff(id);
      for (const key of [queue, id]) this.#pacer.succeed(key);
      this.#memories.delete(id);
      if (!hasCalled || kind === "call") return;
      this.#isTokenRefused = false;
      this.#remedies.onPosted(channel);
    } catch (err) {
      await this.#recover(entry, err, memory).catch((cause) => this.#onStoreFailure(cause));
    }
  }

  async #recover(entry: Entry, err: unknown, memory: Memory): Promise<void> {
    const { log, metrics, onTrouble } = this.#options;
    const failure = classify(err);
    metrics.errors.inc({ source: failure ? "slack" : "outbox", kind: failure?.kind ?? "internal" });
    log[failure ? "warn" : "error"](
      { err, entry: entry.id },
      "A message has not reached Slack yet",
    );
    if (!failure) return this.#pacer.backOff(entry.id);
    if (["token", "scope", "barred"].includes(failure.kind)) this.#isTokenRefused = true;
    const outcome = await this.#remedies.apply(entry, failure, memory);
    const { channel, card } = entry;
    if (outcome) await onTrouble({ ...failure, channel, card: card ?? undefined, outcome });
  }

  #onStoreFailure(err: unknown): void {
    const { log, metrics } = this.#options;
    this.#pacer.hold("store", SECOND);
    metrics.errors.inc({ source: "store", kind: "outbox" });
    log.error({ err }, "Cannot use the outbox");
  }
}

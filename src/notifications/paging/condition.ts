import type { Needs } from "../../operations/services.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import { HOUR, MINUTE } from "../../text/duration.ts";
import { tellAdminsOfChange } from "../tell-admins.ts";
import type { Outcome } from "./http.ts";

const FAILING_AFTER = MINUTE;
/** A drop is told this often at most, and counts against the pager for this long. */
const DROP_COUNTS_FOR = HOUR;
const NO_STORE = "I cannot use my store";
const DOCTOR = md`\`asm-bot doctor --page\` tests it.`;

type Parts = Needs<"access" | "config" | "log" | "metrics" | "monotonic" | "store">;

/** How the calls to one pager go, for the log, the metrics and the admins. Its times are monotonic. */
export class Condition {
  readonly name: string;
  readonly #services: Parts;
  /** The unbroken series of calls that have just gone wrong, to the end of any wait they ask for. */
  #failures: { from: number; to: number; reason: string } | undefined;
  #droppedAt = -Infinity;
  #untoldDrop: string | undefined;
  #hasWorked = false;

  constructor(services: Parts, name: string) {
    this.#services = services;
    this.name = name;
  }

  /** A page that was queued now could be expected to arrive. */
  get isWorking(): boolean {
    return !this.#lastingFault() && this.#services.monotonic() >= this.#droppedAt + DROP_COUNTS_FOR;
  }

  note({ type, reason, retryAfter = 0 }: Outcome): void {
    const { log, metrics } = this.#services;
    const pager = this.name;
    metrics.pages.inc({ pager, outcome: type });
    this.#hasWorked = type === "sent";
    if (this.#hasWorked) {
      this.#failures = undefined;
      this.#droppedAt = -Infinity;
      return;
    }
    metrics.errors.inc({ source: "pager", kind: type });
    log.warn({ pager, reason }, "A pager has not taken an event");
    this.#fail(reason, type === "failed" ? retryAfter : 0);
  }

  noteStoreFailure(): void {
    this.#fail(NO_STORE, 0);
  }

  /** Nothing waits, so no call will come to show that a failure is over. */
  noteIdle(): void {
    this.#hasWorked ||= this.#failures?.reason === NO_STORE;
    this.#failures = undefined;
  }

  noteDropped(reason: string): void {
    const { log, monotonic } = this.#services;
    log.error({ pager: this.name, reason }, "Gave up on an event that a pager refuses");
    this.#failures = undefined;
    this.#droppedAt = monotonic();
    this.#untoldDrop = reason;
  }

  /** Apart from `note`, since finding the admins can wait on Slack. */
  async report(): Promise<void> {
    const [services, { name }] = [this.#services, this];
    if (this.#untoldDrop !== undefined) {
      const cost =
        "I have dropped it, so someone may not have been paged, or a page may stay open.";
      const news = md`⚠️ ${code(name)} refused an event (${this.#untoldDrop}). ${cost} ${DOCTOR}`;
      await tellAdminsOfChange(services, `drop:${name}`, true, news, DROP_COUNTS_FOR);
      this.#untoldDrop = undefined;
    }
    const fault = this.#lastingFault();
    if (fault) {
      const news = md`⚠️ Nothing gets through to ${code(name)} (${fault}). I keep trying. ${DOCTOR}`;
      await tellAdminsOfChange(services, `pager:${name}`, true, news);
    } else if (this.#hasWorked) {
      await tellAdminsOfChange(services, `pager:${name}`, false, md`✅ ${code(name)} works again.`);
      this.#hasWorked = false;
    }
  }

  #fail(reason: string, wait: number): void {
    const at = this.#services.monotonic();
    this.#failures = { from: this.#failures?.from ?? at, to: at + wait, reason };
  }

  #lastingFault(): string | undefined {
    const { from = 0, to = 0, reason } = this.#failures ?? {};
    return Math.min(to, this.#services.monotonic()) - from >= FAILING_AFTER ? reason : undefined;
  }
}

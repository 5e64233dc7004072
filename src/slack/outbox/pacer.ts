import { MINUTE, SECOND } from "../../text/duration.ts";

export interface Rate {
  /** The steady gap between calls. */
  every: number;
  /** How many calls may go at once after a quiet spell. */
  burst: number;
}

export interface Rates {
  posts: Rate;
  edits: Rate;
  /** Of the members of channels and groups. */
  lookUps?: Rate;
}

/**
 * With their bursts, these stay within ten posts in ten seconds a channel, and within 50 edits
 * and 100 pages of members a minute.
 */
export const SLACK_RATES: Rates = {
  posts: { every: 1.3 * SECOND, burst: 3 },
  edits: { every: MINUTE / 42, burst: 6 },
  lookUps: { every: SECOND, burst: 20 },
};

/** Decides when a queue, a channel or one entry may next be tried. */
export class Pacer {
  readonly #heldUntil = new Map<string, number>();
  readonly #spentUntil = new Map<string, number>();
  readonly #failures = new Map<string, number>();

  /** A monotonic clock: a wait must not stretch or shrink when the time of day is set. */
  readonly now: () => number;

  constructor(monotonic: () => number) {
    this.now = monotonic;
  }

  isFree(key: string): boolean {
    if ((this.#heldUntil.get(key) ?? 0) > this.now()) return false;
    this.#heldUntil.delete(key);
    return true;
  }

  hold(key: string, length: number): void {
    this.#heldUntil.set(key, Math.max(this.now() + length, this.#heldUntil.get(key) ?? 0));
  }

  /** Counts calls against the key's rate. */
  spend(key: string, { every, burst }: Rate, calls: number): void {
    const now = this.now();
    const spentUntil = Math.max(this.#spentUntil.get(key) ?? 0, now) + calls * every;
    this.#spentUntil.set(key, spentUntil);
    this.hold(key, spentUntil - now - (burst - 1) * every);
  }

  /** Holds the key for longer after each failure in a row, up to half a minute and `extra`. */
  backOff(key: string, extra = 0): void {
    const failures = this.#failures.get(key) ?? 0;
    this.#failures.set(key, failures + 1);
    this.hold(key, extra + Math.min(SECOND * 2 ** failures, 30 * SECOND));
  }

  succeed(key: string): void {
    this.#failures.delete(key);
  }
}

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
}

/** With their bursts, these stay within ten posts in ten seconds a channel, and 50 edits a minute. */
export const SLACK_RATES: Rates = {
  posts: { every: 1.3 * SECOND, burst: 3 },
  edits: { every: MINUTE / 42, burst: 6 },
};

/** Decides when a queue, a channel or one entry may next be tried. */
export class Pacer {
  readonly #heldUntil = new Map<string, number>();
  readonly #spentUntil = new Map<string, number>();
  readonly #failures = new Map<string, number>();

  isFree(key: string, now: number): boolean {
    if ((this.#heldUntil.get(key) ?? 0) > now) return false;
    this.#heldUntil.delete(key);
    return true;
  }

  hold(key: string, until: number): void {
    this.#heldUntil.set(key, Math.max(until, this.#heldUntil.get(key) ?? 0));
  }

  /** Counts one call against the key's rate. */
  spend(key: string, { every, burst }: Rate, now: number): void {
    const spentUntil = Math.max(this.#spentUntil.get(key) ?? 0, now) + every;
    this.#spentUntil.set(key, spentUntil);
    this.hold(key, spentUntil - burst * every + every);
  }

  /** Holds the key for longer after each failure in a row, up to half a minute. */
  backOff(key: string, now: number): void {
    const failures = this.#failures.get(key) ?? 0;
    this.#failures.set(key, failures + 1);
    this.hold(key, now + Math.min(SECOND * 2 ** failures, 30 * SECOND));
  }

  succeed(key: string): void {
    this.#failures.delete(key);
  }
}

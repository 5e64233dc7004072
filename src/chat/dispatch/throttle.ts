import { MINUTE } from "../../text/duration.ts";
import { recent } from "../../text/recent.ts";

/** Counts each user's commands over the last minute. */
export class Throttle {
  readonly #recent = recent<number[]>(10_000);
  readonly #perMinute: number;

  constructor(perMinute: number) {
    this.#perMinute = perMinute;
  }

  /** Takes one turn, or gives how long the user must wait for the next. */
  take(user: string, now: number): { wait: number } | undefined {
    const times = (this.#recent.get(user) ?? []).filter((at) => at > now - MINUTE);
    const [oldest = now] = times;
    if (times.length >= this.#perMinute) return { wait: oldest + MINUTE - now };
    this.#recent.set(user, [...times, now]);
    return undefined;
  }
}

import { classify, type Failure } from "../slack/failure.ts";
import type { Log } from "../telemetry/log.ts";
import { MINUTE, SECOND } from "../text/duration.ts";
import { recent } from "../text/recent.ts";

export type Found<T> =
  | { value: T; failure?: undefined }
  | { value?: undefined; failure: Pick<Failure, "kind" | "code"> };

export interface LookUpOptions {
  monotonic: () => number;
  log: Log;
}

interface Entry<T> {
  found: Promise<Found<T>>;
  /** Unset while Slack has yet to answer. */
  until?: number;
}

const KEEP = MINUTE;
/** Short enough to try again "in a moment", long enough that a busy channel stays within the rates. */
const KEEP_SILENCE = 15 * SECOND;

/** One kind of question to Slack, with its recent answers. A failure is remembered as a failure. */
export class LookUps<T> {
  readonly #entries = recent<Entry<T>>(5000);
  readonly #ask: (id: string) => Promise<T>;
  readonly #options: LookUpOptions;
  /** Slack's rates count a method's calls together, whatever they ask about. */
  #pausedUntil = Number.NEGATIVE_INFINITY;

  constructor(ask: (id: string) => Promise<T>, options: LookUpOptions) {
    this.#ask = ask;
    this.#options = options;
  }

  /** Callers that ask together share one call. `isFresh` takes no answer that has come already. */
  async get(id: string, isFresh = false): Promise<Found<T>> {
    const now = this.#options.monotonic();
    const known = this.#entries.get(id);
    if (known && (known.until === undefined || (!isFresh && now < known.until))) return known.found;
    if (now < this.#pausedUntil) return { failure: { kind: "rate-limited", code: "ratelimited" } };

    const settle = (found: Found<T>, keep: number): Found<T> => {
      entry.until = this.#options.monotonic() + keep;
      return found;
    };
    const entry: Entry<T> = {
      found: this.#ask(id).then(
        (value) => settle({ value }, KEEP),
        (err: unknown) => settle(...this.#failed(id, err)),
      ),
    };
    this.#entries.set(id, entry);
    return entry.found;
  }

  #failed(id: string, err: unknown): [Found<T>, keep: number] {
    const { monotonic, log } = this.#options;
    const failure = classify(err) ?? { kind: "unclear", code: "bad_reply" };
    // An app may do without a scope on purpose, and doctor says what that costs.
    log[failure.kind === "scope" ? "debug" : "warn"]({ err, id }, "A role look-up failed");
    if (failure.kind !== "rate-limited") {
      return [{ failure }, failure.kind === "scope" ? KEEP : KEEP_SILENCE];
    }
    this.#pausedUntil = monotonic() + (failure.retryAfter ?? KEEP_SILENCE);
    return [{ failure }, 0];
  }
}

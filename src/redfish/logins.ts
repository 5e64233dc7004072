import { randomUUID, scrypt } from "node:crypto";
import { RedfishError } from "./error.ts";
import type { Memory, Remembered } from "./memory.ts";
import { Turns } from "./turns.ts";

/** Three failures within a minute lock a caller out, on an iDRAC8 for ten minutes. */
const PAUSE_MINUTES = 15;
/** Stands among the service tags for all of them. */
const EVERY_IDRAC = "*";

interface LoginOptions {
  username: string;
  password: string;
  memory: Memory;
  now: () => number;
}

/**
 * Keeps a wrong password from being tried again. An iDRAC that refuses it gets a pause, and so do
 * all the others unless the login before it worked: the account may be a directory's, which counts
 * the failures of all of them.
 */
export class Logins {
  readonly #options: LoginOptions;
  readonly #turns = new Turns();
  #hasJustWorked = false;

  constructor(options: LoginOptions) {
    this.#options = options;
  }

  /** One at a time, so that each knows how the last one ended. */
  attempt<T>(tag: string, logIn: () => Promise<T>): Promise<T> {
    return this.#turns.take(EVERY_IDRAC, async () => {
      const paused = await this.#paused(await this.#options.memory.read());
      if (tag in paused || EVERY_IDRAC in paused) throw pausedError(tag in paused);
      try {
        const result = await logIn();
        this.#hasJustWorked = true;
        return result;
      } catch (error) {
        if (error instanceof RedfishError && error.kind === "login") await this.noteRefusal(tag);
        throw error;
      }
    });
  }

  async noteRefusal(tag: string): Promise<void> {
    const { memory, now } = this.#options;
    const tags = this.#hasJustWorked ? [tag] : [tag, EVERY_IDRAC];
    this.#hasJustWorked = false;
    const earlier = await this.#paused(await memory.read());
    const at = { ...earlier, ...Object.fromEntries(tags.map((each) => [each, now()])) };
    const salt = randomUUID();
    const hash = await this.#hash(salt);
    await memory.update((was) => ({ ...was, refusals: { salt, hash, at } }));
  }

  async #paused({ refusals }: Remembered): Promise<Record<string, number>> {
    const since = this.#options.now() - PAUSE_MINUTES * 60_000;
    const recent = Object.entries(refusals?.at ?? {}).filter(([, at]) => at > since);
    if (!refusals || recent.length === 0) return {};
    return refusals.hash === (await this.#hash(refusals.salt)) ? Object.fromEntries(recent) : {};
  }

  #hash(salt: string): Promise<string> {
    const { username, password } = this.#options;
    return new Promise((resolve, reject) => {
      scrypt(`${username}:${password}`, salt, 16, (error, key) =>
        error ? reject(error) : resolve(key.toString("hex")),
      );
    });
  }
}

function pausedError(isOwn: boolean): RedfishError {
  const cause = `${isOwn ? "the" : "another"} iDRAC refused the login`;
  const effect = `no password is sent for ${PAUSE_MINUTES} minutes after that`;
  return new RedfishError("paused", `${cause}, and ${effect}`);
}

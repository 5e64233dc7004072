import { randomUUID, scrypt } from "node:crypto";
import { RedfishError } from "./error.ts";
import type { Memory, RefusedLogin, Remembered } from "./memory.ts";
import { Turns } from "./turns.ts";

const MINUTE = 60_000;
/** Three failures within a minute lock a caller out, on an iDRAC8 for ten minutes. */
const PAUSE_MINUTES = 15;
const MOST_IN_A_MINUTE = 2;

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
    return this.#turns.take("login", async () => {
      const pause = await this.#pauseFor(tag);
      if (pause) throw new RedfishError("paused", pause);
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
    const pausesAll = !this.#hasJustWorked;
    this.#hasJustWorked = false;
    // With one salt, one hash is enough to compare a login with them all.
    const salt = this.#recent(await memory.read())[0]?.salt ?? randomUUID();
    const refusal = { at: now(), tag, pausesAll, salt, hash: await this.#hash(salt) };
    await memory.update((was) => ({ ...was, refused: [...this.#recent(was), refusal] }));
  }

  /** Why this iDRAC may not have the password just now. */
  async #pauseFor(tag: string): Promise<string | undefined> {
    const { memory, now } = this.#options;
    const recent = this.#recent(await memory.read());
    const own = recent.filter((each) => each.tag === tag);
    const effect = `no password is sent for ${PAUSE_MINUTES} minutes after that`;
    if (await this.#isAmong(own)) return `the iDRAC refused the login, and ${effect}`;
    if (await this.#isAmong(recent.filter(({ pausesAll }) => pausesAll)))
      return `another iDRAC refused the login, and ${effect}`;
    // Someone is trying one password after another.
    if (own.filter(({ at }) => at >= now() - MINUTE).length < MOST_IN_A_MINUTE) return undefined;
    return "the iDRAC has just refused two other logins, so this one must wait for a minute";
  }

  #recent({ refused = [] }: Remembered): RefusedLogin[] {
    return refused.filter(({ at }) => at > this.#options.now() - PAUSE_MINUTES * MINUTE);
  }

  async #isAmong(refused: RefusedLogin[]): Promise<boolean> {
    const salts = [...new Set(refused.map(({ salt }) => salt))];
    const hashes = await Promise.all(salts.map((salt) => this.#hash(salt)));
    return refused.some(({ hash }) => hashes.includes(hash));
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

import { type Greeting, RedfishClient, type RedfishOptions } from "./client.ts";
import { RedfishError } from "./error.ts";
import type { Server } from "./identity.ts";
import { Logins } from "./logins.ts";
import type { Memory } from "./memory.ts";
import type { Report } from "./report.ts";
import { Turns } from "./turns.ts";

export interface IdracsOptions extends RedfishOptions {
  memory: Memory;
  now: () => number;
}

/** The iDRACs that share one account. All that decides whether its password is sent is here. */
export class Idracs {
  readonly #options: IdracsOptions;
  readonly #client: RedfishClient;
  readonly #logins: Logins;
  readonly #visits = new Turns();
  readonly #waiting = new Map<string, Promise<Report>>();

  constructor(options: IdracsOptions) {
    this.#options = options;
    this.#client = new RedfishClient(options);
    this.#logins = new Logins(options);
  }

  mayCall(address: string): boolean {
    return this.#client.mayCall(address);
  }

  /** One visit to an iDRAC at a time. Callers who wait for the next share it. */
  read(server: Server, { withLog }: { withLog: boolean }): Promise<Report> {
    const key = JSON.stringify([server, withLog]);
    const report =
      this.#waiting.get(key) ??
      this.#visits.take(server.address, () => {
        this.#waiting.delete(key);
        return this.#visit(server, withLog);
      });
    this.#waiting.set(key, report);
    return report;
  }

  /** Tries the login, behind the same guards, and reads no part. */
  async logIn(server: Server): Promise<void> {
    const greeting = await this.#greetTrusted(server);
    await this.#client.identify(greeting, (logIn) => this.#logins.attempt(tagOf(server), logIn));
  }

  /** The certificate that it shows now, and the one that is pinned for it. */
  async certificates(server: Server): Promise<{ shown: string; pinned: string | undefined }> {
    const { fingerprint } = await this.#client.greet(server);
    const { pins } = await this.#options.memory.read();
    return { shown: fingerprint, pinned: pins[tagOf(server)] };
  }

  async pin(server: Server, fingerprint: string): Promise<void> {
    const pin = { [tagOf(server)]: fingerprint };
    await this.#options.memory.update((was) => ({ ...was, pins: { ...was.pins, ...pin } }));
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #visit(server: Server, withLog: boolean): Promise<Report> {
    const tag = tagOf(server);
    return this.#client.examine(await this.#greetTrusted(server), {
      withLog,
      aroundLogin: (logIn) => this.#logins.attempt(tag, logIn),
      onLateRefusal: () => this.#logins.noteRefusal(tag),
    });
  }

  /** A pin also vouches for an iDRAC that does not say who it is, so only a person gives it one. */
  async #greetTrusted(server: Server): Promise<Greeting> {
    const { memory, ca } = this.#options;
    const greeting = await this.#client.greet(server);
    const { fingerprint, isIdentified } = greeting;
    if (ca && isIdentified) return greeting;

    const tag = tagOf(server);
    let { pins } = await memory.read();
    if (!pins[tag] && isIdentified) {
      const first = { [tag]: fingerprint };
      ({ pins } = await memory.update((was) => ({ ...was, pins: { ...first, ...was.pins } })));
    }
    if (pins[tag] === fingerprint) return greeting;
    const doubt = pins[tag]
      ? "the iDRAC's certificate has changed"
      : "the iDRAC gives no service tag before the login";
    throw new RedfishError("untrusted", `${doubt}, so no password was sent`, fingerprint);
  }
}

function tagOf({ serviceTag }: Server): string {
  return serviceTag.trim().toUpperCase();
}

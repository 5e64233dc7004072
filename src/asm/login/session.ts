import { AsmError, absentWhen } from "../error.ts";
import type { Grant, Login } from "./grant.ts";

const FIRST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 15 * 60_000;

/** Whatever went wrong with a login, the call that waited for it never left. */
function loginFailure(error: AsmError): AsmError {
  const facts = { ...error.facts(), delivered: "no" as const };
  if (error.delivered !== "refused" && error.kind !== "bad-reply") return new AsmError(facts);
  const advice = "Check the username, password, domain and product.";
  return new AsmError({ ...facts, kind: "login", message: `${error.message} ${advice}` });
}

/** Holds one grant for all calls, and paces logins so that the account is not locked. */
export class Session {
  readonly #login: Login;
  readonly #monotonic: () => number;
  #grant: Grant | undefined;
  #pending: Promise<Grant> | undefined;
  #pause: { error: AsmError; ms: number; until: number } | undefined;

  constructor(login: Login, monotonic: () => number) {
    this.#login = login;
    this.#monotonic = monotonic;
  }

  /** A grant other than `refused`. Calls that ask at the same time share one login. */
  async grant(refused?: Grant): Promise<Grant> {
    if (this.#pending) return this.#pending;
    const held = this.#grant;
    if (held && held !== refused && this.#monotonic() < held.renewAt) return held;
    if (this.#pause && this.#monotonic() < this.#pause.until) throw this.#pause.error;
    this.#pending = this.#logIn().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  /** Stops logins for a while, twice as long each time. Until then they fail with `error`. */
  pause(error: AsmError): void {
    if (this.#pause && this.#monotonic() < this.#pause.until) return;
    const ms = Math.min(this.#pause ? this.#pause.ms * 2 : FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
    this.#pause = { error, ms, until: this.#monotonic() + ms };
  }

  /** The appliance has accepted a grant, so the account is in order. */
  resume(): void {
    this.#pause = undefined;
  }

  /** A logout that fails is let go: the token expires by itself. */
  async end(): Promise<void> {
    const held = this.#grant;
    this.#grant = undefined;
    await held?.logout?.().catch(absentWhen(() => true));
  }

  async #logIn(): Promise<Grant> {
    this.#grant = undefined;
    try {
      this.#grant = await this.#login();
      return this.#grant;
    } catch (error) {
      if (!(error instanceof AsmError)) throw error;
      const failure = loginFailure(error);
      if (failure.kind === "login") this.pause(failure);
      throw failure;
    }
  }
}

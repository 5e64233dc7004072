import { unsent } from "../error.ts";
import type { Fingerprint } from "./fingerprints.ts";
import { fingerprintsOf } from "./redactor.ts";

/** Keeps fingerprints beyond the life of one client. */
export interface SecretMemory {
  add(fingerprints: readonly Fingerprint[]): Promise<void>;
  /** Asked after each reply. Give the same array for as long as nothing has changed. */
  recall(): Promise<readonly Fingerprint[]>;
}

/** The secrets that the appliance has been told, and so may repeat. */
export class SentSecrets {
  readonly #memory: SecretMemory | undefined;
  #known: readonly Fingerprint[];
  #recalled: readonly Fingerprint[] | undefined;

  constructor(configured: readonly string[], memory: SecretMemory | undefined) {
    this.#known = fingerprintsOf(configured);
    this.#memory = memory;
  }

  /** Call this before they leave, so that no reader can meet one that it does not know. */
  async note(secrets: readonly string[]): Promise<void> {
    const fingerprints = fingerprintsOf(secrets);
    if (fingerprints.length === 0) return;
    this.#learn(fingerprints);
    await this.#memory?.add(fingerprints).catch(() => {
      throw unsent("rejected", "Its passwords could not be noted for masking. Try again.");
    });
  }

  async all(): Promise<readonly Fingerprint[]> {
    // A reply that says what became of a change must not be lost to a memory that is out of reach.
    const recalled = await this.#memory?.recall().catch(() => undefined);
    if (recalled && recalled !== this.#recalled) this.#learn(recalled);
    this.#recalled = recalled;
    return this.#known;
  }

  #learn(fingerprints: readonly Fingerprint[]): void {
    this.#known = [...new Set([...this.#known, ...fingerprints])];
  }
}

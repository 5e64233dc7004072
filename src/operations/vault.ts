import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import type { Secret } from "../store/operation-record.ts";
import { Refusal } from "../text/refusal.ts";
import { didYouMean } from "../text/suggest.ts";

const CIPHER = "aes-256-gcm";
const NAMED = /^secret:(.+)$/;

/** Passwords for changes: named in the config, or typed into a form and encrypted while they wait. */
export class Vault {
  readonly #named: ReadonlyMap<string, string>;
  readonly #passphrase: string | undefined;
  #derived: Buffer | undefined;

  constructor(named: Record<string, string>, key: string | undefined) {
    this.#named = new Map(Object.entries(named));
    this.#passphrase = key;
  }

  /** Derived at first use, because that is slow by design and takes 16 MiB. */
  get #key(): Buffer | undefined {
    if (this.#passphrase !== undefined)
      this.#derived ??= scryptSync(this.#passphrase, "asm-bot", 32);
    return this.#derived;
  }

  get names(): string[] {
    return [...this.#named.keys()];
  }

  /** Whether forms may take a password. */
  get canSeal(): boolean {
    return this.#passphrase !== undefined;
  }

  /** How a password can be given here, as a sentence. `syntax` shows where the name would go. */
  advice(syntax: string): string {
    const named = `Name a secret from the config: \`${syntax}secret:NAME\``;
    if (this.canSeal) return `${named}, or leave it out and type it into the form.`;
    return `${named}. An admin can also set ASM_BOT_SECRET_KEY, so that forms take passwords.`;
  }

  /** Reads `secret:NAME` from command text. Anything else may be a password, so it is not echoed. */
  fromCommand(text: string, syntax: string): Secret {
    const name = NAMED.exec(text)?.[1];
    if (name !== undefined && this.#named.has(name)) return { named: name };
    if (name !== undefined) {
      const hint = didYouMean(name, this.names) || " An admin can add it under `secrets`.";
      throw new Refusal("invalid", `The config has no secret of that name.${hint}`);
    }
    const problem = "I do not take a password in a command, because Slack keeps what is typed.";
    const warning = "If that was a real password, change it.";
    throw new Refusal("invalid", `${problem} ${this.advice(syntax)} ${warning}`);
  }

  seal(password: string): Secret {
    if (!this.#key) throw new Refusal("unsupported", "Forms take no passwords here.");
    const iv = randomBytes(12);
    const cipher = createCipheriv(CIPHER, this.#key, iv);
    const text = Buffer.concat([cipher.update(password, "utf8"), cipher.final()]);
    return { sealed: Buffer.concat([iv, cipher.getAuthTag(), text]).toString("base64") };
  }

  open(secret: Secret): string {
    const password =
      "named" in secret ? this.#named.get(secret.named) : this.#unseal(secret.sealed);
    if (password !== undefined) return password;
    const cause = "A password given for this is no longer available.";
    throw new Refusal("invalid", `${cause} Run the command again and give it anew.`);
  }

  #unseal(sealed: string): string | undefined {
    if (!this.#key) return undefined;
    try {
      const bytes = Buffer.from(sealed, "base64");
      const decipher = createDecipheriv(CIPHER, this.#key, bytes.subarray(0, 12));
      decipher.setAuthTag(bytes.subarray(12, 28));
      return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString();
    } catch {
      // It was erased, or the key has changed.
      return undefined;
    }
  }
}

/** The same secrets with nothing left of the typed ones. */
export function erased(secrets: Record<string, Secret>): Record<string, Secret> {
  const erase = (secret: Secret): Secret => ("named" in secret ? secret : { sealed: "" });
  return Object.fromEntries(Object.entries(secrets).map(([key, each]) => [key, erase(each)]));
}

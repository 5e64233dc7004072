import type { SecretMemory } from "./masking/sent-secrets.ts";
import type { ProductId } from "./product.ts";
import type { Format } from "./wire/part.ts";

export interface AsmClientOptions {
  /** Only the scheme, host and port are used. */
  url: string;
  username: string;
  password: string;
  /** `asm` by default. */
  product?: ProductId | undefined;
  /** The default follows the product. */
  domain?: string | undefined;
  /** Forces one format. By default reads are JSON, and whole documents follow the product. */
  format?: Format | undefined;
  /** A CA as PEM text, a SHA-256 fingerprint, or both. By default, the CAs that Node trusts. */
  tls?: { ca?: string | undefined; fingerprint?: string | undefined } | undefined;
  /** The URL of an HTTP proxy. The environment is not read. */
  proxy?: string | undefined;
  /** For a whole call, with its login, retries and pages. 30 seconds by default. */
  timeoutMs?: number | undefined;
  /** Decodes large lists in a worker thread, so that the event loop stays free. */
  offThread?: boolean | undefined;
  /** To mask in the appliance's messages, beside the password and those that this client sends. */
  secrets?: readonly string[] | undefined;
  /** Shares what is to be masked with other clients, and with later ones. */
  secretMemory?: SecretMemory | undefined;
  /** The time of day, for signatures. */
  now?: (() => number) | undefined;
  /** For the life of a token and the pause after a refused login. By default `now`, if that is given. */
  monotonic?: (() => number) | undefined;
}

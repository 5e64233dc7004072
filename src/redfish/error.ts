import type { AsmError } from "../asm/error.ts";

export type RedfishErrorKind =
  /** The address is not one that may be called. */
  | "address"
  | "unreachable"
  | "certificate"
  /** A person must vouch for its certificate. */
  | "untrusted"
  /** Another server answers at the address. */
  | "identity"
  | "login"
  /** A login was refused a short while ago. */
  | "paused"
  | "missing"
  | "reply"
  | "closed";

/** Its message is safe to show, and follows a colon: "the iDRAC did not answer in time". */
export class RedfishError extends Error {
  override readonly name = "RedfishError";
  readonly kind: RedfishErrorKind;
  /** Of the certificate that is not trusted. */
  readonly fingerprint: string | undefined;

  constructor(kind: RedfishErrorKind, message: string, fingerprint?: string) {
    super(message);
    this.kind = kind;
    this.fingerprint = fingerprint;
  }
}

/** An error's body is never read, so nothing that it repeats can be shown. */
export function refusalOf(status: number): RedfishError {
  // An iDRAC8 can answer 400 for a path that it lacks.
  const kind = [400, 404, 405, 501].includes(status) ? "missing" : "reply";
  const what = status < 400 ? "a redirect, which is never followed" : `HTTP ${status}`;
  return new RedfishError(kind, `the iDRAC answered with ${what}`);
}

export function notOffered(): RedfishError {
  return new RedfishError("missing", "the iDRAC does not offer it");
}

/** The transport words its errors for an appliance. */
export function failureOf({ kind, delivered }: AsmError): RedfishError {
  if (kind === "timeout")
    return new RedfishError("unreachable", "the iDRAC did not answer in time");
  if (kind === "too-large") return new RedfishError("reply", "the iDRAC's reply is too large");
  if (kind === "certificate")
    return new RedfishError("certificate", "no trusted TLS connection to the iDRAC could be made");
  const what = delivered === "no" ? "the iDRAC cannot be reached" : "the iDRAC dropped the call";
  return new RedfishError("unreachable", what);
}

/** For `.catch`: gives the error as a value, unless it is a bug. */
export function asValue(error: unknown): RedfishError {
  if (error instanceof RedfishError) return error;
  throw error;
}

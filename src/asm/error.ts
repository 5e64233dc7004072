export type AsmErrorKind =
  | "dns"
  | "unreachable"
  | "certificate"
  | "timeout"
  | "login"
  | "clock"
  | "not-found"
  | "conflict"
  | "rejected"
  | "server"
  | "bad-reply"
  | "too-large"
  | "unsupported";

/**
 * What became of the request: `no`, it never left; `refused`, the appliance answered 4xx;
 * `maybe`, the appliance may have acted on it, so look before sending it again.
 */
export type Delivered = "no" | "refused" | "maybe";

export interface AsmErrorFacts {
  kind: AsmErrorKind;
  message: string;
  delivered: Delivered;
  status?: number | undefined;
  /** The appliance's clock minus ours. */
  clockSkewSeconds?: number | undefined;
}

/** Its message is safe to show. It has no `cause`, which could carry a secret into a log. */
export class AsmError extends Error implements AsmErrorFacts {
  override readonly name = "AsmError";
  readonly kind: AsmErrorKind;
  readonly delivered: Delivered;
  readonly status: number | undefined;
  readonly clockSkewSeconds: number | undefined;

  constructor(facts: AsmErrorFacts) {
    super(facts.message);
    this.kind = facts.kind;
    this.delivered = facts.delivered;
    this.status = facts.status;
    this.clockSkewSeconds = facts.clockSkewSeconds;
  }

  facts(): AsmErrorFacts {
    const { kind, message, delivered, status, clockSkewSeconds } = this;
    return { kind, message, delivered, status, clockSkewSeconds };
  }
}

export function unsent(kind: AsmErrorKind, message: string): AsmError {
  return new AsmError({ kind, message, delivered: "no" });
}

export function badReply(problem: string): AsmError {
  const message = `The appliance's reply ${problem}.`;
  return new AsmError({ kind: "bad-reply", message, delivered: "maybe" });
}

/** For `.catch`: gives `undefined` in place of the errors that `expected` picks. */
export function absentWhen(expected: (error: AsmError) => boolean): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof AsmError && expected(error)) return undefined;
    throw error;
  };
}

/** Where an endpoint is missing, the appliance answers 404, 405 or 501. */
export function isMissingCall({ status = 0 }: AsmError): boolean {
  return [404, 405, 501].includes(status);
}

export const unlessNoSuchCall = absentWhen(isMissingCall);

export const unlessMissing = absentWhen(({ kind }) => kind === "not-found");

/** Gives the appliance's failure as a value. Any other error is a fault of the bot, and is thrown. */
export async function orAsmError<T>(call: Promise<T>): Promise<T | AsmError> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof AsmError) return error;
    throw error;
  }
}

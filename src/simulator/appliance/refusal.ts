/** The appliance's "no": an HTTP status, and the message of its error body. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

export function invalid(code: string, message: string): Refusal {
  return new Refusal(400, code, message);
}

export function conflict(code: string, message: string): Refusal {
  return new Refusal(409, code, message);
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal(404, "NOT_FOUND", `${what} was not found.`);
  return value;
}

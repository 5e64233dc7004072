import type { z } from "zod";

/** Slack says no because of how things stand: an archived channel, a missing scope. */
export class Refusal extends Error {
  readonly code: string;
  readonly extra: Record<string, unknown>;

  constructor(code: string, extra: Record<string, unknown> = {}) {
    super(code);
    this.code = code;
    this.extra = extra;
  }
}

/** Slack says no because the call itself is wrong, which is always the app's fault. */
export class Malformed extends Refusal {
  readonly problems: string[];

  constructor(code: string, ...problems: string[]) {
    super(code, { response_metadata: { messages: problems } });
    this.problems = problems;
  }
}

export function problemAt(path: readonly PropertyKey[], message: string): string {
  return `[ERROR] ${message} [json-pointer:/${path.map(String).join("/")}]`;
}

export function parseOrRefuse<T>(schema: z.ZodType<T>, input: unknown, code: string): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => problemAt(issue.path, issue.message));
  throw new Malformed(code, ...problems);
}

/** Text that is not JSON is passed on as it is, for a schema to refuse with its path. */
export function decodeJson(value: unknown): unknown {
  if (typeof value !== "string") return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

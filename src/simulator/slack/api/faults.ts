import type { Arguments } from "./arguments.ts";

export type Fault =
  /** HTTP 429 with Retry-After, in seconds. */
  | { kind: "rate-limit"; retryAfter: number }
  /** HTTP 200 with any of Slack's error codes, `ratelimited` among them. */
  | { kind: "error"; error: string }
  | { kind: "http"; status: number }
  /** The call takes effect, and the answer is `fatal_error`. */
  | { kind: "half-succeed" }
  /** The call takes effect, and the connection is cut. */
  | { kind: "lose-reply" }
  /** The call has no effect and no answer. */
  | { kind: "hang" }
  | { kind: "delay"; ms: number };

export interface Injection {
  /** A Web API method, `response_url` or `upload`; any call when left out. */
  method?: string;
  channel?: string;
  /** 1 when left out; Infinity lasts until the faults are cleared. */
  times?: number;
  fault: Fault;
}

export interface Faults {
  inject(injection: Injection): void;
  clear(): void;
  setOutage(on: boolean): void;
  take(method: string, args: Arguments): Fault | undefined;
}

export function createFaults(): Faults {
  let injections: (Injection & { times: number })[] = [];
  let outage = false;
  return {
    inject(injection) {
      injections.push({ times: 1, ...injection });
    },
    clear() {
      injections = [];
    },
    setOutage(on) {
      outage = on;
    },
    take(method, args) {
      if (outage) return { kind: "http", status: 503 };
      const due = injections.find(
        (one) =>
          one.times > 0 &&
          (one.method ?? method) === method &&
          (one.channel ?? args.channel) === args.channel,
      );
      if (due) due.times -= 1;
      return due?.fault;
    },
  };
}

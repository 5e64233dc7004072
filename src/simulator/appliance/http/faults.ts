import { API_PREFIX, type Request } from "./route.ts";

export type Fault =
  /** An error body as the appliance writes it. Nothing is applied. */
  | { kind: "status"; status: number; message?: string }
  /** An HTML error page, 503 unless given. Nothing is applied. */
  | { kind: "html"; status?: number }
  /** A 404 page from a proxy in front of the appliance. */
  | { kind: "proxy-404" }
  /** Never applied and never answered. */
  | { kind: "hang" }
  /** Applied and answered after `ms` of real time. */
  | { kind: "delay"; ms: number }
  /** The connection drops before the call is applied. */
  | { kind: "reset" }
  /** The call is applied, and then the connection drops. */
  | { kind: "lose-reply" }
  /** The call is applied, and the connection drops halfway through the body. */
  | { kind: "cut-off" }
  /** Each page also holds the row before it, and its own first row twice. */
  | { kind: "repeat-rows" }
  /** The list lacks the rows with these ids, names or service tags (else its last row). */
  | { kind: "missing-rows"; rows?: string[] }
  /** The row with this id, name or service tag (else the last) is garbled. */
  | { kind: "malformed-row"; row?: string };

export interface Injection {
  method?: string;
  /** The whole path, with or without `/Api/V1`. Left out, every call matches, logins too. */
  path?: string | RegExp;
  /** Left out, the fault lasts until it is cleared. */
  times?: number;
  fault: Fault;
}

export class Faults {
  #waiting: (Injection & { times: number })[] = [];

  inject(injection: Injection): void {
    this.#waiting.push({ ...injection, times: injection.times ?? Number.POSITIVE_INFINITY });
  }

  clear(): void {
    this.#waiting = [];
  }

  take(request: Request): Fault | undefined {
    const match = this.#waiting.find((each) => each.times > 0 && matches(each, request));
    if (match) match.times -= 1;
    return match?.fault;
  }
}

function matches({ method, path }: Injection, request: Request): boolean {
  if (method !== undefined && method.toUpperCase() !== request.method) return false;
  if (path === undefined) return true;
  const full = request.path.replace(/\/$/, "");
  return [full, full.replace(API_PREFIX, "")].some((spelling) =>
    typeof path === "string" ? path === spelling : spelling.search(path) >= 0,
  );
}

import { unescape as percentDecode } from "node:querystring";
import { type Dispatcher, request } from "undici";
import { HOUR, SECOND } from "../../text/duration.ts";
import { clip } from "../../text/words.ts";

export const PAGER_TIMEOUT = 15 * SECOND;
const LONGEST_WAIT = HOUR;
const LONGEST_BODY = 4096;
/** These blame the one event. Any other status would meet the next event too. */
const REFUSALS = [400, 413, 422];

export interface Outcome {
  /** A refusal concerns the one event, and a failure any. */
  type: "sent" | "refused" | "failed";
  /** Such as `HTTP 503` or `ECONNREFUSED`. It holds no secret. */
  reason: string;
  status?: number;
  retryAfter?: number;
  /** The time by the other side's clock, to the second. */
  date?: number;
}

export interface Request {
  method: "GET" | "HEAD" | "POST";
  headers?: Record<string, string>;
  json?: string;
  /** The other side is known to explain a refusal in its body. */
  isExplained?: boolean;
}

/** Makes one request, and follows no redirect. A login in the URL goes as basic authentication. */
export type Http = (url: string, request: Request) => Promise<Outcome>;

export function createHttp(dispatcher: Dispatcher, secrets: readonly string[]): Http {
  const longestFirst = secrets.toSorted((a, b) => b.length - a.length);
  const redact = (text: string): string =>
    longestFirst.reduce((rest, secret) => rest.replaceAll(secret, "[redacted]"), text);

  return async (url, { method, headers, json, isExplained }) => {
    try {
      const { origin, pathname, search } = new URL(url);
      const reply = await request(origin + pathname + search, {
        dispatcher,
        method,
        headers: { ...headersFor(url, json), ...headers },
        body: json ?? null,
        signal: AbortSignal.timeout(PAGER_TIMEOUT),
        // Pages are rare, and a connection that has died idle would cost one a wait.
        reset: true,
      });
      const outcome = outcomeOf(reply);
      const body = await startOf(reply.body);
      if (outcome.type !== "refused" || !isExplained || !body) return outcome;
      return { ...outcome, reason: `${outcome.reason}: ${clip(redact(body), 200)}` };
    } catch (error) {
      return { type: "failed", reason: reasonFor(error) };
    }
  };
}

function headersFor(url: string, json: string | undefined): Record<string, string> {
  const { username, password } = new URL(url);
  const login = Buffer.from(percentDecode(`${username}:${password}`)).toString("base64");
  return {
    "user-agent": "asm-bot",
    ...(json !== undefined && { "content-type": "application/json" }),
    ...((username || password) && { authorization: `Basic ${login}` }),
  };
}

function outcomeOf({ statusCode: status, headers }: Dispatcher.ResponseData): Outcome {
  const isSent = status >= 200 && status < 300;
  const fault = REFUSALS.includes(status) ? "refused" : "failed";
  const date = Date.parse(String(headers.date));
  const after = String(headers["retry-after"]);
  const asked = /^\d+$/.test(after) ? Number(after) * SECOND : Date.parse(after) - date;
  // 410 asks the sender to stop.
  const retryAfter = status === 410 ? LONGEST_WAIT : Math.min(asked, LONGEST_WAIT);
  return {
    type: isSent ? "sent" : fault,
    reason: `HTTP ${status}`,
    status,
    ...(retryAfter > 0 && { retryAfter }),
    ...(date > 0 && { date }),
  };
}

/** The status has said what counts, so a body that breaks off or never ends changes nothing. */
async function startOf(body: AsyncIterable<Buffer>): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of body) {
      start = Buffer.concat([start, chunk]);
      if (start.length > LONGEST_BODY) break;
    }
    return start.toString().replace(/\s+/g, " ").trim();
  } catch {
    return "";
  }
}

/** An error's message may quote the URL, which can be a secret. */
function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return "no answer";
  if (error.name.includes("Timeout")) return "no answer in time";
  const byProxy = /^Proxy response \((\d+)\)/.exec(error.message);
  if (byProxy) return `HTTP ${byProxy[1]} from the proxy`;
  const code = "code" in error ? String(error.code) : error.name;
  return code === "UND_ERR_SOCKET" ? "the connection was cut" : code;
}

import { createServer, type IncomingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { type Listening, listenOnLoopback } from "../slack/listen.ts";

export interface Received {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  status: number;
  body?: string;
  headers?: Record<string, string>;
}

/** With `lose-reply` the request takes effect. With any other fault it does not. */
export type Fault = Answer | "hang" | "reset" | "lose-reply";

export interface Receiver extends Listening {
  requests: Received[];
  /** What the sender did that the real service would refuse or misread. */
  violations: string[];
  inject(fault: Fault, times?: number): void;
  clearFaults(): void;
}

/** Notes a violation, and gives the answer to it. */
export type Refuse = (status: number, why: string) => Answer;

/** What every pager's stand-in is: a server on loopback that keeps records, and can be made to fail. */
export async function startReceiver(
  now: () => number,
  handle: (request: Received, refuse: Refuse) => Answer,
): Promise<Receiver> {
  const requests: Received[] = [];
  const violations: string[] = [];
  let faults: { fault: Fault; times: number }[] = [];
  const refuse: Refuse = (status, why) => {
    violations.push(why);
    return { status, body: why };
  };

  const server = createServer(async (incoming, response) => {
    const { method = "", url: path = "", headers, socket } = incoming;
    const body = await text(incoming).catch(() => undefined);
    if (body === undefined) return;
    const request = { method, path, headers, body };
    requests.push(request);
    const fault = faults.find((each) => each.times-- > 0)?.fault;
    if (fault === "hang") return;
    if (fault === "reset") return void socket.destroy();
    const answer = typeof fault === "object" ? fault : handle(request, refuse);
    if (fault === "lose-reply") return void socket.destroy();
    const date = new Date(now()).toUTCString();
    response.writeHead(answer.status, { date, ...answer.headers }).end(answer.body);
  });
  return {
    ...(await listenOnLoopback(server)),
    requests,
    violations,
    inject: (fault, times = 1) => void faults.push({ fault, times }),
    clearFaults() {
      faults = [];
    },
  };
}

/** Undefined for a body that is not JSON, or does not say that it is. */
export function jsonIn({ headers, body }: Received): unknown {
  try {
    return headers["content-type"]?.startsWith("application/json") ? JSON.parse(body) : undefined;
  } catch {
    return undefined;
  }
}

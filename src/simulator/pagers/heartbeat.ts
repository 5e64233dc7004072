import { randomUUID } from "node:crypto";
import { type Receiver, startReceiver } from "./receiver.ts";

const PINGS_A_MINUTE = 5;

export interface HeartbeatMonitor extends Receiver {
  /** When each came. */
  pings: number[];
}

/** One check of a monitor such as healthchecks.io. `url` is its secret address. */
export async function startHeartbeat(now: () => number = Date.now): Promise<HeartbeatMonitor> {
  const check = randomUUID();
  const pings: number[] = [];
  const receiver = await startReceiver(now, ({ method, path }, refuse) => {
    if (path !== `/${check}`) return { status: 404, body: "not found" };
    if (!["GET", "HEAD", "POST"].includes(method)) return refuse(405, `${method} is no ping`);
    if (pings.filter((at) => at > now() - 60_000).length >= PINGS_A_MINUTE)
      return refuse(200, "OK (rate limited)");
    pings.push(now());
    return { status: 200, body: "OK" };
  });
  return { ...receiver, url: receiver.url + check, pings };
}

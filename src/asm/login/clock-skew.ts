import { AsmError } from "../error.ts";
import type { Reply } from "../transport/exchange.ts";

/** Dell does not say how much skew is tolerated. Less than this is not blamed for a refusal. */
const LARGE_SKEW_SECONDS = 60;

export function clockSkewOf(reply: Reply, now: number): number | undefined {
  const theirs = Date.parse(String(reply.headers.date));
  return Number.isNaN(theirs) ? undefined : Math.floor(theirs / 1000) - Math.floor(now / 1000);
}

export function clockRefusalOf(reply: Reply, now: number): AsmError | undefined {
  const clockSkewSeconds = clockSkewOf(reply, now) ?? 0;
  if (Math.abs(clockSkewSeconds) < LARGE_SKEW_SECONDS) return undefined;
  const side = clockSkewSeconds > 0 ? "ahead of" : "behind";
  const gap = `its clock is ${Math.abs(clockSkewSeconds)} seconds ${side} this machine's`;
  const message = `The appliance refused the request, and ${gap}. Set both clocks by NTP.`;
  const { status } = reply;
  return new AsmError({ kind: "clock", message, status, delivered: "refused", clockSkewSeconds });
}

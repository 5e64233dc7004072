import { createHmac } from "node:crypto";
import { decodeJson } from "../refusal.ts";
import type { Envelope, Transport } from "./envelope.ts";

export const SIGNING_SECRET = "simulated-signing-secret";

function encode({ type, payload }: Envelope): { contentType: string; body: string } {
  const json = JSON.stringify(payload);
  if (type === "events_api") return { contentType: "application/json", body: json };
  const fields = type === "interactive" ? { payload: json } : payload;
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) form.set(name, String(value));
  return { contentType: "application/x-www-form-urlencoded", body: form.toString() };
}

/** Takes the URLs in turn, as a load balancer in front of replicas would. */
export function signedHttp(urls: string[]): Transport {
  let turn = 0;
  return async (envelope, signal) => {
    const { contentType, body } = encode(envelope);
    const seconds = String(Math.floor(Date.now() / 1000));
    const digest = createHmac("sha256", SIGNING_SECRET).update(`v0:${seconds}:${body}`);
    const response = await fetch(urls[turn++ % urls.length] ?? "", {
      method: "POST",
      headers: {
        "content-type": contentType,
        "x-slack-request-timestamp": seconds,
        "x-slack-signature": `v0=${digest.digest("hex")}`,
        ...(envelope.retry_attempt && {
          "x-slack-retry-num": String(envelope.retry_attempt),
          "x-slack-retry-reason": "http_timeout",
        }),
      },
      body,
      signal,
      redirect: "error",
    });
    const text = await response.text();
    if (response.status !== 200) throw new Error(`the app answered HTTP ${response.status}`);
    return text === "" ? undefined : decodeJson(text);
  };
}

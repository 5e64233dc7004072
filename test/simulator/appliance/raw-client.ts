import { createHmac } from "node:crypto";
import { request } from "node:https";
import { onTestFinished } from "vitest";
import { startAppliance } from "../../../src/simulator/appliance/index.ts";

export const RUN_MS = 60_000;
const AGENT = "raw-client/1";

/** A simulated appliance on a hand-moved clock, and a bare HTTPS caller that has logged in. */
export async function connect(options = {}) {
  const clock = { time: Date.UTC(2030, 0, 1) };
  const appliance = await startAppliance({ now: () => clock.time, runMs: RUN_MS, ...options });
  onTestFinished(() => appliance.close());
  const send = (method, path, body, headers) => exchange(appliance, method, path, body, headers);
  const { username, password } = appliance;
  const isBearer = options.product === "powerflex-4";
  const domain = options.product === "powerflex-3" ? "VXFMLOCAL" : "ASMLOCAL";
  const { json: login } = isBearer
    ? await send("POST", "/rest/auth/login", { username, password })
    : await send("POST", "/Api/V1/Authenticate", { userName: username, domain, password });

  function sign(method, path, timestamp = Math.floor(clock.time / 1000)) {
    if (isBearer) return { authorization: `Bearer ${login.access_token}` };
    const signed = `${login.apiKey}:${method}:${path}:${AGENT}:${timestamp}`;
    return {
      "x-dell-auth-key": login.apiKey,
      "x-dell-auth-timestamp": String(timestamp),
      "x-dell-auth-signature": createHmac("sha256", login.apiSecret)
        .update(signed)
        .digest("base64"),
    };
  }
  function call(method, path, body, headers) {
    const full = `/Api/V1${path}`;
    return send(method, full, body, { ...sign(method, full.split("?")[0]), ...headers });
  }
  return {
    appliance,
    login,
    send,
    sign,
    call,
    get: async (path) => (await call("GET", path)).json,
    getXml: async (path) =>
      (await call("GET", path, undefined, { accept: "application/xml" })).text,
    pass: (ms) => {
      clock.time += ms;
    },
  };
}

/** A string body goes as XML, and anything else as JSON. */
function exchange({ url, ca }, method, path, body, given) {
  const isXml = typeof body === "string";
  const headers = {
    "user-agent": AGENT,
    accept: "application/json",
    "content-type": isXml ? "application/xml" : "application/json",
    ...given,
  };
  return new Promise((resolve, reject) => {
    const outgoing = request(url + path, { method, headers, ca }, (incoming) => {
      incoming.toArray().then((chunks) => resolve(replyOf(incoming, chunks)), reject);
    });
    outgoing.on("error", reject).end(isXml ? body : JSON.stringify(body));
  });
}

function replyOf({ statusCode: status, headers }, chunks) {
  const text = Buffer.concat(chunks).toString();
  const json = headers["content-type"] === "application/json" ? JSON.parse(text) : undefined;
  return { status, headers, text, json, code: json?.messages?.[0].messageCode };
}

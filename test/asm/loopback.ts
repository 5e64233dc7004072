import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { AsmClient } from "../../src/asm/index.ts";

export const ACCOUNT = { username: "slackbot", password: "login-pass&<1" };

/** Listens on loopback until the test ends, and gives the port. */
export async function listen(server) {
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

/** A port on which this test listened a moment ago, and nothing does now. */
export async function closedPort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}

export function connect(options) {
  const client = new AsmClient({ ...ACCOUNT, ...options });
  onTestFinished(() => client.close());
  return client;
}

export function json(body, status = 200, headers = {}) {
  const content = typeof body === "string" ? body : JSON.stringify(body);
  return { status, body: content, headers: { "content-type": "application/json", ...headers } };
}

export function xml(body, status = 200) {
  return { status, body, headers: { "content-type": "application/xml" } };
}

function grantKey(_request, count) {
  return json({ apiKey: `key-${count}`, apiSecret: `secret-${count}`, role: "Administrator" }, 201);
}

/**
 * A server for the replies that no sound appliance would give. `answer` returns a reply, or
 * nothing when it has dealt with the response itself.
 */
export async function scripted(answer, { login = grantKey, certificate, ...options } = {}) {
  const calls = [];
  const logins = [];
  const handle = async (incoming, response) => {
    const { pathname: path, searchParams: query } = new URL(incoming.url, "http://127.0.0.1");
    const { method, headers } = incoming;
    const request = { method, path, query, headers, body: await text(incoming), response };
    const reply = /Authenticate|\/rest\/auth/.test(path)
      ? await login(request, logins.push(request))
      : await answer(request, calls.push(request));
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.body);
  };
  const server = certificate ? createTlsServer(certificate, handle) : createServer(handle);
  const url = `${certificate ? "https" : "http"}://127.0.0.1:${await listen(server)}`;
  return { server, url, calls, logins, client: connect({ url, ...options }) };
}

export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("The call should have failed.")),
    (error) => error,
  );
}

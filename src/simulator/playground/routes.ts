import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { decodeJson } from "../slack/refusal.ts";
import { intent } from "./intents.ts";
import { perform } from "./perform.ts";
import type { Tabs } from "./tabs.ts";

const MOST_INTENT_BYTES = 64 * 1024;

const HEADERS = new Map([
  [
    "content-security-policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " +
      "require-trusted-types-for 'script'",
  ],
  ["x-content-type-options", "nosniff"],
  ["cache-control", "no-store"],
]);

const CONTENT_TYPES = new Map([
  ["html", "text/html"],
  ["css", "text/css"],
  ["js", "text/javascript"],
]);

function refuse(response: ServerResponse, status: number, why: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(why);
}

/** Another site can reach a loopback port by a form or by DNS rebinding; these headers tell. */
function isOwnPage({ headers, method, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(headers.host ?? "")) return false;
  return headers.origin ? headers.origin === `http://${headers.host}` : method === "GET";
}

async function sendFile(path: string, response: ServerResponse): Promise<void> {
  const [, name, extension = ""] = /^\/([a-z-]+\.([a-z]+))$/.exec(path) ?? [];
  const type = CONTENT_TYPES.get(extension);
  const file = new URL(`page/${name}`, import.meta.url);
  const body = type && (await readFile(file).catch(() => undefined));
  if (body) response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(body);
  else refuse(response, 404, "There is no such file. The page's scripts come from npm run build.");
}

export async function route(
  tabs: Tabs,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeaders(HEADERS);
  if (!isOwnPage(request)) return refuse(response, 403, "Open the address that the demo printed.");
  const { pathname, searchParams } = new URL(request.url ?? "/", "http://localhost");
  const tab = searchParams.get("tab") ?? "";
  if (pathname === "/screen") return tabs.watch(tab, response);
  if (pathname !== "/intent" || request.method !== "POST") {
    return sendFile(pathname === "/" ? "/index.html" : pathname, response);
  }
  if (Number(request.headers["content-length"] ?? Infinity) > MOST_INTENT_BYTES) {
    return refuse(response, 413, `Send at most ${MOST_INTENT_BYTES} bytes, with their length.`);
  }
  const { data } = intent.safeParse(decodeJson(await text(request)));
  if (!data) return refuse(response, 400, "That is nothing the playground can do.");
  const performed = perform(tabs.visit(tab), data);
  tabs.redraw();
  await performed;
  tabs.redraw();
  response.writeHead(204).end();
}

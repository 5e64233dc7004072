import { once } from "node:events";
import { createServer, type RequestListener, type ServerResponse } from "node:http";
import type { Registry } from "prom-client";
import { EVENTS_PATH } from "../slack/http-mode.ts";
import { SetupError } from "../text/refusal.ts";

export interface ServerOptions {
  host: string;
  port: number;
  /** Each gives what is wrong; nothing means well. */
  health(): string[];
  readiness(): Promise<string[]>;
  registry: Registry;
  slackEvents: RequestListener | undefined;
}

export interface Server {
  url: string;
  close(): Promise<void>;
}

/** Serves the probes, the metrics and, in HTTP mode, Slack's requests. */
export async function serve(options: ServerOptions): Promise<Server> {
  const { host, port, health, readiness, registry, slackEvents } = options;
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
    const path = request.url?.split("?")[0];
    if (path === EVENTS_PATH && request.method === "POST" && slackEvents)
      slackEvents(request, response);
    else if (path === "/healthz") probe(response, health());
    else if (path === "/readyz") void readiness().then((problems) => probe(response, problems));
    else if (path === "/metrics") void scrape(response, registry);
    else response.writeHead(404).end();
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const cause = error instanceof Error && "code" in error ? error.code : error;
    throw new SetupError(
      `Cannot listen on ${host}:${port} (${cause}). Set HOST and PORT to a free address.`,
    );
  }
  const address = server.address();
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${typeof address === "object" ? address?.port : port}`,
    async close() {
      server.close().closeAllConnections();
    },
  };
}

function probe(response: ServerResponse, problems: string[]): void {
  response.writeHead(problems.length === 0 ? 200 : 503, {
    "content-type": "text/plain; charset=utf-8",
  });
  response.end(`${problems.join("\n") || "ok"}\n`);
}

async function scrape(response: ServerResponse, registry: Registry): Promise<void> {
  try {
    const body = await registry.metrics();
    response.writeHead(200, { "content-type": registry.contentType }).end(body);
  } catch {
    probe(response, ["The store cannot be read."]);
  }
}

import { HTTPReceiver } from "@slack/bolt";
import type { Connection } from "./connection.ts";
import type { Transport } from "./transport.ts";

export const EVENTS_PATH = "/slack/events";

/** Bolt checks each request's signature. The bot's own server does the listening. */
export function httpTransport(signingSecret: string, { logger }: Connection): Transport {
  const receiver = new HTTPReceiver({ signingSecret, logger, endpoints: EVENTS_PATH });
  let isOpen = false;
  return {
    receiver,
    serve(request, response) {
      if (isOpen) receiver.requestListener(request, response);
      else response.writeHead(503).end();
    },
    isConnected: () => isOpen,
    problems: () => [],
    async start() {
      isOpen = true;
    },
    async stop() {
      isOpen = false;
    },
  };
}

import { App } from "@slack/bolt";
import type { Environment } from "../config/environment.ts";
import type { Log } from "../log.ts";
import type { Metrics } from "../metrics.ts";
import type { Connection } from "./connection.ts";
import { httpTransport } from "./http-mode.ts";
import { option } from "./inputs.ts";
import { toRequest } from "./payloads.ts";
import type { Ack, RequestHandler } from "./requests.ts";
import { socketTransport } from "./socket-mode.ts";
import type { Transport } from "./transport.ts";

export interface ListenOptions {
  env: Environment;
  connection: Connection;
  handle: RequestHandler;
  log: Log;
  metrics: Metrics;
}

/** Sets Bolt up to hand every request to `handle`. Nothing connects until the transport starts. */
export function listen({ env, connection, handle, log, metrics }: ListenOptions): Transport {
  const transport = env.SLACK_APP_TOKEN
    ? socketTransport(env.SLACK_APP_TOKEN, connection, log)
    : httpTransport(env.SLACK_SIGNING_SECRET ?? "", connection);

  const app = new App({
    receiver: transport.receiver,
    logger: connection.logger,
    clientOptions: { ...connection.clientOptions },
    // With a plain token Bolt would ask Slack who it is before the first acknowledgement.
    authorize: async () => ({ botToken: env.SLACK_BOT_TOKEN }),
    ignoreSelf: false,
    convoStore: false,
  });

  app.use(async ({ body, ack }) => {
    const request = toRequest(body);
    if (!request && !("event" in body)) log.warn("Ignored a payload that the bot cannot read");
    const stopTimer = metrics.ackSeconds.startTimer({ type: request?.type ?? "other" });
    const acceptance = request ? await handle(request) : {};
    // Each kind of payload types its acknowledgement differently; the handler picks the right one.
    const acknowledge = ack as ((response?: object) => Promise<void>) | undefined;
    try {
      await acknowledge?.(acceptance.ack && toResponse(acceptance.ack));
      stopTimer();
    } finally {
      // A job that was stored is carried out even if the socket closed under its acknowledgement.
      await acceptance.work?.();
    }
  });
  app.error(async ({ original, message }) => {
    metrics.errors.inc({ source: "slack", kind: "request" });
    log.error({ err: original ?? message }, "A request from Slack failed");
  });
  return transport;
}

function toResponse(ack: Ack): object {
  switch (ack.type) {
    case "errors":
      return { response_action: "errors", errors: ack.errors };
    case "view":
      return { response_action: "update", view: ack.view };
    case "push":
      return { response_action: "push", view: ack.view };
    case "choices":
      return { options: ack.choices.map(option) };
  }
}

import { App, type ReceiverEvent } from "@slack/bolt";
import type { Environment } from "../config/environment.ts";
import type { Metrics } from "../telemetry/metrics.ts";
import { renameCommand } from "../text/command-name.ts";
import { httpTransport } from "./http-mode.ts";
import { MOST_OPTIONS, option } from "./inputs.ts";
import { toRequest } from "./payloads.ts";
import type { Ack, RequestHandler } from "./requests.ts";
import { viewFor } from "./rewrite.ts";
import { type SocketOptions, socketTransport } from "./socket-mode.ts";
import type { Transport } from "./transport.ts";

export interface ListenOptions extends SocketOptions {
  env: Environment;
  command: string;
  handle: RequestHandler;
  metrics: Metrics;
}

/** Bolt acknowledges an event before anyone has seen it, and a crash would then lose a command. */
class LateAcknowledgingApp extends App {
  override processEvent({ ack, ...event }: ReceiverEvent): Promise<void> {
    return super.processEvent({
      ...event,
      ack: async () => {},
      customProperties: { acknowledge: ack },
    });
  }
}

/** Sets Bolt up to hand every request to `handle`. Nothing connects until the transport starts. */
export function listen(options: ListenOptions): Transport {
  const { env, command, connection, handle, log, metrics } = options;
  const transport = env.SLACK_APP_TOKEN
    ? socketTransport(env.SLACK_APP_TOKEN, options)
    : httpTransport(env.SLACK_SIGNING_SECRET ?? "", connection);

  const app = new LateAcknowledgingApp({
    receiver: transport.receiver,
    logger: connection.logger,
    clientOptions: { ...connection.clientOptions },
    // With a plain token Bolt would ask Slack who it is before the first acknowledgement.
    authorize: async () => ({ botToken: env.SLACK_BOT_TOKEN }),
    ignoreSelf: false,
    convoStore: false,
  });

  app.use(async ({ body, context }) => {
    const request = toRequest(body);
    if (!request && !("event" in body)) log.warn("Ignored a payload that the bot cannot read");
    const stopTimer = metrics.ackSeconds.startTimer({ type: request?.type ?? "other" });
    const acceptance = request ? await handle(request) : {};
    const acknowledge: ReceiverEvent["ack"] = context.acknowledge;
    try {
      await acknowledge(acceptance.ack && toResponse(command, acceptance.ack));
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

function toResponse(command: string, ack: Ack): object {
  switch (ack.type) {
    case "errors": {
      const errors = Object.entries(ack.errors).map(([id, text]) => [
        id,
        renameCommand(text, command),
      ]);
      return { response_action: "errors", errors: Object.fromEntries(errors) };
    }
    case "view":
      return { response_action: "update", view: viewFor(command, ack.view) };
    case "push":
      return { response_action: "push", view: viewFor(command, ack.view) };
    case "choices":
      return { options: ack.choices.slice(0, MOST_OPTIONS).map(option) };
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import type { Log } from "../log.ts";
import { SetupError } from "../refusal.ts";
import { SECOND } from "../text/duration.ts";
import type { Connection } from "./connection.ts";
import { classify } from "./failure.ts";
import type { Transport } from "./transport.ts";

const LONGEST_PAUSE = 15 * SECOND;

export function socketTransport(appToken: string, connection: Connection, log: Log): Transport {
  const { dispatcher, logger, clientOptions } = connection;
  const receiver = new SocketModeReceiver({
    appToken,
    dispatcher,
    logger,
    // This is also how long the SDK waits before it reconnects after a drop.
    clientPingTimeout: 3 * SECOND,
    // The receiver inherits nothing from the app: without these it would call slack.com.
    installerOptions: { clientOptions: { ...clientOptions } },
  });
  const { client } = receiver;
  const stopping = new AbortController();
  const connect = client.start.bind(client);
  let hasConnected = false;

  // The SDK reconnects by calling start(), and a failure there is an unhandled rejection after
  // which it never tries again. So start() keeps trying, unless the token is wrong from the outset.
  client.start = async () => {
    const old = client.websocket;
    for (let pause = SECOND / 2; !stopping.signal.aborted; pause *= 2) {
      // If the old socket closes during a pause, the SDK calls start() again, and that may win.
      if (client.websocket !== old && client.websocket?.isActive()) return { ok: true };
      try {
        const session = await connect();
        hasConnected = true;
        return session;
      } catch (err) {
        if (!hasConnected) refuseBadToken(err);
        if (!stopping.signal.aborted) log.error({ err }, "Cannot connect to Slack; trying again");
        await sleep(Math.min(pause, LONGEST_PAUSE), undefined, stopping).catch(() => {});
      }
    }
    return { ok: false };
  };

  return {
    receiver,
    isConnected: () => client.websocket?.isActive() ?? false,
    async start() {
      await receiver.start();
    },
    async stop() {
      stopping.abort();
      await receiver.stop();
    },
  };
}

function refuseBadToken(error: unknown): void {
  const failure = classify(error);
  if (failure?.kind !== "token") return;
  throw new SetupError(
    `Slack refused SLACK_APP_TOKEN (${failure.code}). Make a new one with the scope ` +
      "connections:write under Basic Information > App-Level Tokens.",
  );
}

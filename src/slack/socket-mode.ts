import { setTimeout as sleep } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import { WebAPIRequestError } from "@slack/web-api";
import type { Log } from "../telemetry/log.ts";
import { SECOND } from "../text/duration.ts";
import { SetupError } from "../text/refusal.ts";
import type { Connection } from "./connection.ts";
import { classify, type Failure } from "./failure.ts";
import type { Transport } from "./transport.ts";

export const APP_TOKEN_ADVICE =
  "Make a new one with the scope connections:write under Basic Information > App-Level Tokens.";

const LONGEST_PAUSE = 15 * SECOND;

export interface SocketOptions {
  connection: Connection;
  log: Log;
  /** Slack has refused the app token with this code or, with none, has taken it. */
  onAppToken(refusal: string | undefined): Promise<void>;
}

export function socketTransport(appToken: string, options: SocketOptions): Transport {
  const { connection, log, onAppToken } = options;
  const { dispatcher, logger, clientOptions } = connection;
  // The SDK answers most refusals by trying for ever, in silence and with ever longer pauses. It
  // hands back only a request that fails, so the asking is done for it, and fails at any refusal.
  const fetch = (): Promise<Response> =>
    connection.askForSocket(appToken).then(
      (reply) => Response.json(reply),
      (cause: unknown) => Promise.reject(new Error("Slack offered no socket", { cause })),
    );
  const receiver = new SocketModeReceiver({
    appToken,
    dispatcher,
    logger,
    // This is also how long the SDK waits before it reconnects after a drop.
    clientPingTimeout: 3 * SECOND,
    // The receiver inherits nothing from the app: without these it would call slack.com.
    installerOptions: { clientOptions: { ...clientOptions, fetch } },
  });
  const { client } = receiver;
  const stopping = new AbortController();
  const connect = client.start.bind(client);
  let hasConnected = false;
  let refusal: string | undefined;

  const noteAppToken = async (code: string | undefined): Promise<void> => {
    refusal = code;
    await onAppToken(code).catch((err: unknown) => log.error({ err }, "Could not tell the admins"));
  };

  /** Gives how long Slack asks to be left alone. */
  const noteFailure = async (err: unknown): Promise<number> => {
    const failure = classify(err);
    if (failure && isRefusal(failure)) {
      const news = `Slack refused SLACK_APP_TOKEN (${failure.code}). ${APP_TOKEN_ADVICE}`;
      if (!hasConnected) throw new SetupError(news);
      log.error(news);
      await noteAppToken(failure.code);
    } else log.error({ err }, "Cannot connect to Slack; trying again");
    return failure?.retryAfter ?? 0;
  };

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
        await noteAppToken(undefined);
        return session;
      } catch (error) {
        if (stopping.signal.aborted) break;
        const cause = error instanceof WebAPIRequestError ? error.original.cause : error;
        const asked = await noteFailure(cause);
        const wait = Math.max(asked, Math.min(pause, LONGEST_PAUSE));
        await sleep(wait, undefined, stopping).catch(() => {});
      }
    }
    return { ok: false };
  };

  return {
    receiver,
    isConnected: () => client.websocket?.isActive() ?? false,
    problems: () => (refusal ? [`Slack refuses SLACK_APP_TOKEN (${refusal}).`] : []),
    async start() {
      await receiver.start();
    },
    async stop() {
      stopping.abort();
      await receiver.stop();
    },
  };
}

/** Whether asking again with the same token can be expected to fail again. */
export function isRefusal({ kind }: Failure): boolean {
  return !["unclear", "rate-limited", "later"].includes(kind);
}

import { format } from "node:util";
import {
  type FetchFunction,
  type Logger,
  LogLevel,
  WebClient,
  type WebClientOptions,
} from "@slack/web-api";
import type { Dispatcher } from "undici";
import type { Environment } from "../config/environment.ts";
import { type ProxySettings, routeByHost } from "../config/proxy.ts";
import type { Log } from "../telemetry/log.ts";
import { SECOND } from "../text/duration.ts";
import { fetchThrough } from "./fetch-through.ts";

/** How every client reaches Slack: one API URL, one proxy, and no retries of the SDK's own. */
export interface Connection {
  web: WebClient;
  fetch: FetchFunction;
  clientOptions: WebClientOptions;
  dispatcher: Dispatcher;
  logger: Logger;
  /** Gets the address of a socket, and does not dial it. */
  askForSocket(appToken: string): Promise<object>;
  close(): Promise<void>;
}

export const SLACK_TIMEOUT = 10 * SECOND;

export type SlackAccess = ProxySettings & Pick<Environment, "SLACK_API_URL" | "SLACK_BOT_TOKEN">;

export function connectToSlack(env: SlackAccess, log: Log): Connection {
  // The SDK sets no deadline on opening a socket, and undici would wait for five minutes.
  const dispatcher = routeByHost(env, SLACK_TIMEOUT);
  const logger = sdkLogger(log);
  const fetch = fetchThrough(dispatcher);
  const clientOptions: WebClientOptions = {
    slackApiUrl: env.SLACK_API_URL,
    fetch,
    // The SDK would post a message again after a lost reply, and pause every call after a 429.
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    timeout: SLACK_TIMEOUT,
  };
  return {
    web: new WebClient(env.SLACK_BOT_TOKEN, { ...clientOptions, logger }),
    fetch,
    clientOptions,
    dispatcher,
    logger,
    // A token given to the call would go in the body too, which Slack forbids for this one.
    askForSocket: (appToken) =>
      new WebClient(appToken, { ...clientOptions, logger }).apps.connections.open(),
    close: () => dispatcher.destroy(),
  };
}

/** The SDK's debug lines hold whole payloads, passwords typed into forms included: drop them. */
function sdkLogger(log: Log): Logger {
  const child = log.child({ from: "slack-sdk" });
  return {
    debug: () => {},
    info: (...parts) => child.debug(format(...parts)),
    warn: (...parts) => child.warn(format(...parts)),
    error: (...parts) => child.error(format(...parts)),
    setLevel: () => {},
    setName: () => {},
    getLevel: () => LogLevel.INFO,
  };
}

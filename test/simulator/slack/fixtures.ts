import { App, HTTPReceiver, LogLevel, SocketModeReceiver } from "@slack/bolt";
import { WebClient } from "@slack/web-api";
import { onTestFinished } from "vitest";
import {
  type SimulatedSlack,
  type SlackOptions,
  startSlack,
} from "../../../src/simulator/slack/index.ts";

const START = Date.UTC(2026, 0, 1);

const ignore = () => {};
const logger = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
  setLevel: ignore,
  setName: ignore,
  getLevel: () => LogLevel.ERROR,
};

function clientOptions(slack: SimulatedSlack) {
  return { slackApiUrl: slack.apiUrl, retryConfig: { retries: 0 }, rejectRateLimitedCalls: true };
}

export function clientOf(slack: SimulatedSlack, token = slack.botToken, timeout = 0) {
  return new WebClient(token, { ...clientOptions(slack), logger, timeout });
}

export async function workspace(options: SlackOptions = {}) {
  const clock = { now: START };
  const slack = await startSlack({
    now: () => clock.now,
    users: [
      { id: "U1", name: "ada", tz: "Europe/London" },
      { id: "U2", name: "ben", guest: true },
      { id: "W3", name: "cy", stranger: true },
    ],
    groups: [{ id: "S1", name: "oncall", members: ["U1"] }],
    channels: [
      { id: "C1", name: "ops" },
      { id: "C2", name: "lobby", member: false },
      { id: "C3", name: "secret", member: false, private: true },
    ],
    ...options,
  });
  onTestFinished(slack.close);
  return { slack, clock, client: clientOf(slack), ada: slack.as("U1") };
}

export async function connectBolt(slack: SimulatedSlack, mode = "socket") {
  const receiver =
    mode === "socket"
      ? new SocketModeReceiver({
          appToken: slack.appToken,
          logger,
          installerOptions: { clientOptions: clientOptions(slack) },
        })
      : new HTTPReceiver({ signingSecret: slack.signingSecret, logger });
  const options = { token: slack.botToken, clientOptions: clientOptions(slack) };
  const app = new App({ ...options, receiver, logger, deferInitialization: true });
  await app.init();
  if (receiver instanceof HTTPReceiver) {
    const address = (await receiver.start({ port: 0, host: "127.0.0.1" })).address();
    slack.deliverTo(`http://127.0.0.1:${Object(address).port}/slack/events`);
  } else {
    await receiver.start();
  }
  onTestFinished(async () => {
    await receiver.stop();
  });
  return app;
}

export const plain = (text: string) => ({ type: "plain_text", text }) as const;
export const mrkdwn = (text: string, verbatim = false) =>
  ({ type: "mrkdwn", text, verbatim }) as const;
export const section = (text: string) => ({ type: "section", text: mrkdwn(text) }) as const;
export const option = (text: string) => ({ text: plain(text), value: text.toLowerCase() });
export const button = (label: string) =>
  ({ type: "button", text: plain(label), action_id: label.toLowerCase(), value: "7" }) as const;
export const actions = (...elements: object[]) => ({ type: "actions", elements });
export const input = (label: string, element: object, more = {}) => ({
  type: "input",
  block_id: label.toLowerCase(),
  label: plain(label),
  element: { action_id: "value", ...element },
  ...more,
});
export const modal = (...blocks: { type: string }[]) =>
  ({
    type: "modal",
    callback_id: "form",
    title: plain("Form"),
    submit: plain("Go"),
    blocks,
  }) as const;
export const refused = (error: string) => ({ data: { error } });

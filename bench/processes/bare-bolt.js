// The baseline: a Bolt app that only acknowledges and replies.
import { App, LogLevel, SocketModeReceiver } from "@slack/bolt";
import { answer } from "../child.js";

const { SLACK_API_URL, SLACK_APP_TOKEN, SLACK_BOT_TOKEN } = process.env;
if (!SLACK_API_URL) throw new Error("Without SLACK_API_URL this would call the real Slack.");

const logLevel = LogLevel.ERROR;
const clientOptions = { slackApiUrl: SLACK_API_URL };
const receiver = new SocketModeReceiver({
  appToken: SLACK_APP_TOKEN,
  logLevel,
  // The receiver inherits nothing from the app.
  installerOptions: { clientOptions: { ...clientOptions } },
});
const app = new App({ token: SLACK_BOT_TOKEN, receiver, clientOptions, logLevel });

app.command("/asm", async ({ ack, respond }) => {
  await ack();
  await respond("ok");
});

await app.start();
console.log(JSON.stringify({ level: "info", msg: "Ready" }));
if (process.send) answer({});

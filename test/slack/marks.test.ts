import { WebClient } from "@slack/web-api";
import { expect, it, onTestFinished } from "vitest";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { rememberIdentity } from "../../src/slack/identity.ts";
import { message, withoutBlocks } from "../../src/slack/message.ts";
import { createChat } from "../../src/slack/outbox/chat.ts";

const channel = "C0GENERAL";

it("carries a mark in the metadata alone, and reads it back from every page of a thread", async () => {
  const slack = await startSlack({ rateLimits: false });
  onTestFinished(slack.close);
  const web = new WebClient(slack.botToken, { slackApiUrl: slack.apiUrl });
  const chat = createChat(web, rememberIdentity(web), "/asm", (_, blocks, send) => send(blocks));

  const { ts } = await chat.post("msg-card", { channel }, { ...message("Card"), mark: "first" });
  const thread = { channel, threadTs: ts };
  for (let n = 0; n < 200; n++) await chat.post(`msg-${n}`, thread, message("Chatter"));
  await chat.post("msg-last", thread, withoutBlocks({ ...message("Last"), mark: "plain" }));
  await chat.edit("msg-card", channel, ts, { ...message("Edited"), mark: "second" });

  const said = await chat.thread(channel, ts);
  expect(said).toHaveLength(202);
  expect(said.filter(({ mark }) => mark)).toMatchObject([
    { ts, text: "Edited", mark: "second" },
    { text: "Last", mark: "plain" },
  ]);
  expect(await chat.find("msg-card", { channel }, Date.now())).toMatchObject({ ts });
  expect(slack.calls.filter(({ args }) => "mark" in args)).toEqual([]);
  expect(slack.violations).toEqual([]);
});

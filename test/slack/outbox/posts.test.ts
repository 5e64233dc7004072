import { describe, expect, it } from "vitest";
import { DEFAULT_SCOPES } from "../../../src/simulator/slack/index.ts";
import { message } from "../../../src/slack/message.ts";
import { ALERTS, DEPLOYMENTS, ONCALL_GROUP, USERS } from "../../support/company.ts";
import { alert, callsOf, queued, say, texts } from "../../support/fault-steps.ts";
import { startWorld } from "../../support/world.ts";

const onPost = (fault, times = 1) => ({ method: "chat.postMessage", times, fault });

describe("each message arrives once", () => {
  it.each([
    { kind: "rate-limit", retryAfter: 2 },
    { kind: "error", error: "ratelimited" },
    { kind: "error", error: "an_error_from_the_future" },
    { kind: "http", status: 500 },
    { kind: "lose-reply" },
    { kind: "half-succeed" },
  ])("after %j, be it a card, a reply or a message of its own", async (fault) => {
    const world = await startWorld();
    const despiteFault = async (cause) => {
      world.slack.inject({ ...onPost(fault), channel: ALERTS });
      await cause();
      await world.pass("10s");
    };
    await despiteFault(() => alert(world, "RED"));
    await despiteFault(() => alert(world, "GREEN"));
    await despiteFault(() => say(world, ALERTS, "A notice"));

    const [card, notice, ...rest] = world.slack.messages(ALERTS);
    expect(callsOf(world, "chat.postMessage").filter((call) => call.fault)).toHaveLength(3);
    expect([card.mentions, notice.text, rest]).toEqual([[ONCALL_GROUP], "A notice", []]);
    expect(card.blocks).not.toEqual([]);
    expect(card.text).toContain("has recovered");
    expect(world.replies(card)).toEqual([expect.stringContaining("has recovered")]);
    expect(await queued(world)).toEqual([]);
  });

  it("and not before Retry-After has passed, while other channels go on", async () => {
    const world = await startWorld();
    world.slack.inject(onPost({ kind: "rate-limit", retryAfter: 30 }));
    await say(world, ALERTS, "First");
    await say(world, ALERTS, "Second");
    await say(world, DEPLOYMENTS, "Elsewhere");
    await world.pass("29s");
    expect(callsOf(world, "chat.postMessage")).toHaveLength(2);
    await world.pass("1s");
    expect(texts(world, ALERTS)).toEqual(["First", "Second"]);
  });

  it("when the search for it fails too, or it lies pages back", async () => {
    const world = await startWorld();
    world.slack.inject(onPost({ kind: "lose-reply" }));
    world.slack.inject({ method: "conversations.history", fault: { kind: "http", status: 502 } });
    await say(world, ALERTS, "Once");
    const headers = { authorization: `Bearer ${world.slack.botToken}` };
    const body = new URLSearchParams({ channel: ALERTS, text: "Chatter" });
    for (let n = 0; n < 201; n++)
      await fetch(`${world.slack.apiUrl}chat.postMessage`, { method: "POST", headers, body });
    await world.pass("5s", "10s");
    expect(texts(world, ALERTS).filter((text) => text === "Once")).toHaveLength(1);
    expect(await queued(world)).toEqual([]);
  });

  it("when a process died with the post still on its way", async () => {
    const world = await startWorld();
    const { store } = world.bot.services;
    const id = await store.transaction(async (tx) => {
      await tx.outbox.post(ALERTS, message("Slow"));
      const [entry] = await tx.queue.waiting();
      await tx.queue.markAttempt(entry, world.now());
      return entry.id;
    });
    await world.pass("3s", "5s");
    expect(callsOf(world, "chat.postMessage")).toEqual([]);
    await world.pass("5s");
    expect(world.slack.messages(ALERTS)).toMatchObject([{ metadata: { event_payload: { id } } }]);
  });

  it("after an hour's outage, in order, with few calls meanwhile", async () => {
    const world = await startWorld({ slack: { rateLimits: true } });
    world.slack.outage(true);
    const before = world.slack.calls.length;
    await alert(world, "RED");
    await alert(world, "GREEN");
    await alert(world, "RED");
    for (const length of [...Array(60).fill("1s"), ...Array(6).fill("10m")]) {
      world.skip(length);
      await world.bot.settle();
    }
    expect(world.slack.calls.length - before).toBeLessThan(15);
    world.slack.outage(false);
    world.skip("40s");
    await world.bot.settle();
    const [card, ...rest] = world.slack.messages(ALERTS).filter(({ threadTs }) => !threadTs);
    expect(rest).toEqual([]);
    expect(world.replies(card).join()).toMatch(/^[^,]*has recovered[^,]*,[^,]*Failing again[^,]*$/);
    expect(await queued(world)).toEqual([]);
  });

  it("as plain text, if Slack refuses its blocks", async () => {
    const world = await startWorld();
    world.slack.inject(onPost({ kind: "error", error: "invalid_blocks" }));
    await alert(world, "RED");
    await world.pass("5s");
    expect(callsOf(world, "chat.postMessage").at(-1).args.blocks).toBe("[]");
    expect(world.slack.messages(ALERTS)).toMatchObject([{ mentions: [ONCALL_GROUP] }]);
  });
});

it.each([{ kind: "lose-reply" }, { kind: "error", error: "an_error_from_the_future" }])(
  "a card ends up current after an edit meets $kind",
  async (fault) => {
    const world = await startWorld();
    const card = await alert(world, "RED");
    world.slack.inject({ method: "chat.update", fault });
    await alert(world, "GREEN");
    await world.pass("5s");
    expect(card.text).toContain("has recovered");
    expect(await queued(world)).toEqual([]);
  },
);

it("repeats rather than loses a post that it may not look for", async () => {
  const scopes = DEFAULT_SCOPES.filter((scope) => !scope.endsWith(":history"));
  const world = await startWorld({ slack: { scopes } });
  for (const channel of [ALERTS, USERS.admin]) {
    world.slack.inject(onPost({ kind: "lose-reply" }));
    await say(world, channel, "Twice");
    await world.pass("5s");
  }
  expect(texts(world, ALERTS)).toEqual(["Twice", "Twice"]);
  expect(world.slack.directMessages(USERS.admin)).toHaveLength(2);
});

import { describe, expect, it } from "vitest";
import { DEFAULT_SCOPES } from "../../../src/simulator/slack/index.ts";
import { actions, button, clientOf, refused, section, workspace } from "./fixtures.ts";

const hello = { channel: "C1", text: "hello" };
const metadata = { event_type: "card_posted", event_payload: { id: 1 } };

describe("messages", () => {
  it("keeps threads, broadcasts and direct messages apart, in order on a frozen clock", async () => {
    const { slack, client } = await workspace();
    const { ts = "" } = await client.chat.postMessage(hello);
    await client.chat.postMessage({ channel: "C1", text: "quiet", thread_ts: ts });
    await client.chat.postMessage({ ...hello, text: "loud", thread_ts: ts, reply_broadcast: true });
    await client.chat.postMessage({ channel: "U1", text: "direct" });
    await client.chat.postEphemeral({ channel: "C1", user: "U1", text: "private" });

    const card = await slack.waitFor(() => slack.messages("C1")[0]);
    expect(slack.messages("C1").map(slack.textOf)).toEqual(["hello", "loud"]);
    expect(slack.thread(card).map(slack.textOf)).toEqual(["quiet", "loud"]);
    expect(slack.directMessages("U1").map(slack.textOf)).toEqual(["direct"]);
    expect(slack.ephemeralMessages("U1").map(slack.textOf)).toEqual(["private"]);
    expect(slack.allMessages().map((one) => one.ts.at(-1))).toEqual(["0", "1", "2", "3"]);
    const { permalink } = await client.chat.getPermalink({ channel: "C1", message_ts: ts });
    expect(permalink).toBe(`${slack.url}archives/C1/p1767225600000000`);
  });

  it("reads a message as a person would", async () => {
    const { slack, client } = await workspace();
    const text = "*R&amp;D_1* by <@U1> in <#C1>, <!date^1^{date}|today>: <https://a.example|log>";
    await client.chat.postMessage({
      ...hello,
      blocks: [section(text), actions(button("Approve"))],
    });
    expect(slack.textOf(slack.messages("C1")[0])).toBe(
      "R&D_1 by @ada in #ops, today: log\n[Approve]",
    );
  });

  it("drops the blocks on an edit that has none, and notifies nobody of it", async () => {
    const { slack, client } = await workspace();
    const { ts = "" } = await client.chat.postMessage({ ...hello, blocks: [section("<@U1>")] });
    await client.chat.update({ channel: "C1", ts, text: "<!channel>" });
    expect(slack.messages("C1")).toMatchObject([{ blocks: [], mentions: ["U1"], edits: 1 }]);
  });

  it("pages through history newest first, with metadata only on request", async () => {
    const { client } = await workspace();
    const { ts: oldest = "" } = await client.chat.postMessage(hello);
    for (const text of "abc") await client.chat.postMessage({ channel: "C1", text, metadata });
    const first = await client.conversations.history({ channel: "C1", oldest, limit: 2 });
    const cursor = first.response_metadata?.next_cursor ?? "";
    const query = { channel: "C1", oldest, cursor, include_all_metadata: true };
    expect(first.messages?.map((one) => one.metadata ?? one.text)).toEqual(["c", "b"]);
    expect(await client.conversations.history(query)).toMatchObject({
      has_more: false,
      messages: [{ text: "a", metadata }],
    });
  });

  it("lists a thread's parent before its replies", async () => {
    const { client } = await workspace();
    const { ts = "" } = await client.chat.postMessage(hello);
    await client.chat.postMessage({ channel: "C1", text: "reply", thread_ts: ts });
    const { messages } = await client.conversations.replies({ channel: "C1", ts, oldest: ts });
    expect(messages?.map(({ text }) => text)).toEqual(["hello", "reply"]);
  });

  it("takes an upload to a conversation but not to a user", async () => {
    const { slack, client } = await workspace();
    const file = { filename: "a.csv", content: "naïve,1" };
    await client.filesUploadV2({ ...file, channel_id: "C1" });
    expect(slack.files).toMatchObject([{ name: "a.csv", content: "naïve,1", channel: "C1" }]);
    await expect(client.filesUploadV2({ ...file, channel_id: "U1" })).rejects.toMatchObject(
      refused("invalid_arguments"),
    );
  });
});

describe("identities", () => {
  it("tells who is a guest, a stranger or in a group, and which scopes are granted", async () => {
    const { slack, client } = await workspace();
    const { team_id, response_metadata } = await client.auth.test();
    expect(response_metadata?.scopes).toEqual(DEFAULT_SCOPES);
    expect((await client.users.info({ user: "U2" })).user?.is_restricted).toBe(true);
    expect((await client.users.info({ user: "W3" })).user?.team_id).not.toBe(team_id);
    slack.setGroup("S1", ["U2"]);
    expect((await client.usergroups.users.list({ usergroup: "S1" })).users).toEqual(["U2"]);
  });

  it("wants further scopes to describe or open a conversation", async () => {
    const { slack, client } = await workspace();
    slack.setScopes([]);
    const describeLobby = () => client.conversations.info({ channel: "C2" });
    await expect(describeLobby()).rejects.toMatchObject({ data: { needed: "channels:read" } });
    slack.setScopes(["channels:read", "im:write"]);
    expect((await describeLobby()).channel?.is_member).toBe(false);
    expect((await client.conversations.open({ users: "U1" })).channel?.id).toBe("D1");
  });
});

describe("refusals", () => {
  it("refuses for the state of things without blaming the app", async () => {
    const { slack, client } = await workspace();
    const fails = (call: Promise<unknown>, code: string) =>
      expect(call).rejects.toMatchObject(refused(code));
    const post = (channel: string) => client.chat.postMessage({ channel, text: "a" });
    const { ts = "" } = await post("C1");
    slack.messages("C1").forEach(slack.deleteMessage);
    await fails(client.chat.update({ ...hello, ts }), "message_not_found");
    await fails(post("C2"), "not_in_channel");
    await fails(post("C3"), "channel_not_found");
    slack.archive("C1");
    await fails(post("C1"), "is_archived");
    slack.setScopes([]);
    await fails(post("C1"), "missing_scope");
    await fails(clientOf(slack, "xoxb-wrong").auth.test(), "invalid_auth");
    await fails(client.apps.connections.open(), "not_allowed_token_type");
    slack.revokeToken();
    await fails(post("C1"), "token_revoked");
    expect(slack.violations).toEqual([]);
  });

  it("records a malformed call, and names the path in its answer", async () => {
    const { slack, client } = await workspace();
    const messages = [expect.stringContaining("/blocks/0/text/text")];
    await expect(
      client.chat.postMessage({ ...hello, blocks: [section("")] }),
    ).rejects.toMatchObject({ data: { error: "invalid_blocks", response_metadata: { messages } } });
    expect(slack.violations).toMatchObject([{ source: "chat.postMessage", problems: messages }]);
  });

  it("drops metadata whose event_type has a dot", async () => {
    const { slack, client } = await workspace();
    await client.chat.postMessage({ ...hello, metadata: { ...metadata, event_type: "a.b" } });
    expect(slack.messages("C1")).toMatchObject([{ metadata: undefined }]);
    expect(slack.violations).toMatchObject([{ code: "invalid_metadata_schema" }]);
  });

  it("lets a burst of posts pass, then limits that channel until Retry-After", async () => {
    const { client, clock } = await workspace();
    for (let count = 0; count < 10; count++) await client.chat.postMessage(hello);
    await expect(client.chat.postMessage(hello)).rejects.toMatchObject({ retryAfter: 10 });
    expect((await client.chat.postMessage({ ...hello, channel: "U1" })).ok).toBe(true);
    clock.now += 10_000;
    expect((await client.chat.postMessage(hello)).ok).toBe(true);
  });
});

describe("faults", () => {
  it.each([
    [{ kind: "rate-limit", retryAfter: 7 }, { retryAfter: 7 }, 0],
    [{ kind: "error", error: "ratelimited" }, refused("ratelimited"), 0],
    [{ kind: "http", status: 502 }, { statusCode: 502 }, 0],
    [{ kind: "half-succeed" }, refused("fatal_error"), 1],
    [{ kind: "lose-reply" }, { code: "slack_webapi_request_error" }, 1],
  ] as const)("%j fails one call with %j and stores %i", async (fault, error, stored) => {
    const { slack, client } = await workspace();
    slack.inject({ method: "chat.postMessage", fault });
    await client.auth.test();
    await expect(client.chat.postMessage(hello)).rejects.toMatchObject(error);
    expect(slack.allMessages()).toHaveLength(stored);
    expect((await client.chat.postMessage(hello)).ok).toBe(true);
    expect(slack.calls.map((call) => call.fault)).toEqual([undefined, fault, undefined]);
    expect(slack.violations).toEqual([]);
  });

  it("leaves a hung call without effect or answer", async () => {
    const { slack } = await workspace();
    slack.inject({ fault: { kind: "hang" } });
    await expect(clientOf(slack, slack.botToken, 100).chat.postMessage(hello)).rejects.toThrow();
    expect(slack.allMessages()).toEqual([]);
  });

  it("delays only the call to the channel it was aimed at, which still succeeds", async () => {
    const { slack, client } = await workspace();
    slack.inject({ channel: "C1", fault: { kind: "delay", ms: 20 } });
    const slow = client.chat.postMessage(hello);
    await client.chat.postMessage({ channel: "U1", text: "other" });
    expect((await slow).ok).toBe(true);
    expect(slack.calls.filter(({ fault }) => fault)).toMatchObject([{ args: { channel: "C1" } }]);
  });

  it("fails as many reconnects as it was told to", async () => {
    const { slack } = await workspace();
    const open = () => clientOf(slack, slack.appToken).apps.connections.open();
    slack.failReconnects(1);
    await expect(open()).rejects.toMatchObject({ statusCode: 503 });
    expect((await open()).url).toMatch(/^ws:\/\/127\.0\.0\.1:/);
  });

  it("answers 503 for as long as an outage lasts", async () => {
    const { slack, client } = await workspace();
    slack.outage(true);
    await expect(client.auth.test()).rejects.toMatchObject({ statusCode: 503 });
    slack.outage(false);
    expect((await client.auth.test()).ok).toBe(true);
  });

  it("calls the hook between storing a post and answering", async () => {
    const { slack, client } = await workspace();
    const order: string[] = [];
    slack.afterPost(async () => {
      await client.auth.test();
      order.push(`stored ${slack.allMessages().length}`);
    });
    await client.chat.postMessage(hello);
    expect([...order, "answered"]).toEqual(["stored 1", "answered"]);
  });
});

describe("what Slack's documents forbid", () => {
  it("is refused: an app token in the body, and a view of more than 250 kB", async () => {
    const { slack, client } = await workspace();
    const app = clientOf(slack, slack.appToken);
    await expect(app.apps.connections.open({ token: slack.appToken })).rejects.toThrow();
    expect((await app.apps.connections.open()).url).toMatch(/^ws:/);
    const view = { type: "home", blocks: Array(90).fill(section("x".repeat(3000))) } as const;
    await expect(client.views.publish({ user_id: "U1", view })).rejects.toThrow();
    expect(slack.violations.map(({ code }) => code)).toEqual([
      "invalid_arguments",
      "view_too_large",
    ]);
  });
});

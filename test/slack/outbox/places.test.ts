import { describe, expect, it } from "vitest";
import { applianceConfig } from "../../../src/demo/settings.ts";
import { ALERTS, DEPLOYMENTS, USERS } from "../../support/company.ts";
import { alert, logged, probe, queued, say, texts } from "../../support/fault-steps.ts";
import { requested } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const toAdmin = ({ slack }) => slack.directMessages(USERS.admin).map(slack.textOf);
const ANEW = expect.stringContaining("I posted it anew");

describe("an archived channel", () => {
  it("is reported once, blocks no other, and gets its messages when it is back", async () => {
    const world = await startWorld();
    const card = await alert(world, "RED");
    world.slack.archive(ALERTS);
    await alert(world, "GREEN");
    await say(world, DEPLOYMENTS, "Elsewhere");
    await world.pass("2m");
    await world.restart();
    expect(texts(world, DEPLOYMENTS)).toEqual(["Elsewhere"]);
    expect(toAdmin(world)).toEqual([expect.stringMatching(/#alerts \(is_archived\). Unarchive/)]);

    world.slack.unarchive(ALERTS);
    await world.pass("1m");
    expect(card.text).toContain("has recovered");
    expect(world.replies(card)).toHaveLength(1);
  });

  it("hands its threads to the channel that replaces it in the config", async () => {
    const world = await startWorld();
    await requested(world, "teardown build-farm");
    world.slack.archive(DEPLOYMENTS);
    await world.restart({ channels: { deployments: "C0GENERAL", alerts: ALERTS } });
    const request = world.find("C0GENERAL", "Approval needed");
    await world.pass("3h");
    expect(request.threadTs).toBeUndefined();
    expect(world.read("C0GENERAL")).toContain("still waits for approval");
    await world.approver.click(request, "Deny");
    expect(world.read("C0GENERAL")).toContain("was denied by");
    expect(await queued(world)).toEqual([]);
  });
});

it("sends news to an appliance's new channels, though the old ones still take posts", async () => {
  const world = await startWorld();
  const incident = await alert(world, "RED");
  await world.operator.run("deploy TwoServers --name web1");
  const request = await requested(world, "teardown build-farm");
  const inOld = () => world.slack.allMessages().filter(({ channel }) => channel !== "C0GENERAL");
  const before = inOld();
  const channels = { deployments: "C0GENERAL", alerts: "C0GENERAL" };
  await world.restart({ appliances: { lab: { ...applianceConfig(world.appliance), channels } } });
  await alert(world, "GREEN");
  await world.approver.click(request, "Deny");
  await world.pass("11m");

  expect(inOld()).toEqual(before);
  const threadOf = (words) => world.replies(world.find("C0GENERAL", words)).join();
  expect(threadOf("rack-12")).toContain("has recovered");
  expect(threadOf("web1")).toContain("is deployed");
  expect(threadOf("Denied: Tear down")).toContain("was denied by");
  expect(world.text(incident)).toMatch(/recovered.*This has moved to #general/s);
  expect(world.text(request)).toMatch(/Denied.*This has moved to #general/s);
  expect(await queued(world)).toEqual([]);
});

it("takes votes on a request that is a broadcast reply, and posts it anew as a card", async () => {
  const world = await startWorld({ config: { approvals: { required: { teardown: 2 } } } });
  await requested(world, "teardown build-farm");
  const { store } = world.bot.services;
  const [{ id }] = await store.operations.open();
  const { key, channel, link } = await store.cards.get(`operation:${id}`);
  await store.transaction(async (tx) => {
    await tx.outbox.postAnew({ key, channel, parent: link.card });
    await tx.cards.update(key, { broadcast: true });
  });
  await world.bot.settle();

  const inThread = world.slack.allMessages().at(-1);
  expect(world.text(world.slack.messages(DEPLOYMENTS).at(-1))).not.toContain("[Approve]");
  await world.approver.click(inThread, "Approve");
  expect(world.text(inThread)).toContain("Needs 1 more approval");

  world.slack.deleteMessage(inThread);
  await world.lead.click(inThread, "Deny");
  expect(world.find(DEPLOYMENTS, "Denied: Tear down").threadTs).toBeUndefined();
});

describe("a deleted card is posted anew, once, and its thread goes on there", () => {
  it("when an edit finds it gone", async () => {
    const world = await startWorld();
    world.slack.deleteMessage(await alert(world, "RED"));
    await alert(world, "YELLOW");
    const card = await alert(world, "GREEN");
    expect(texts(world, ALERTS)).toEqual([expect.stringContaining("has recovered")]);
    expect(world.replies(card)).toEqual([ANEW, expect.stringContaining("has recovered")]);
  });

  it.each([0, 1])("when a reply lands in the channel, with %i replies lost", async (times) => {
    const world = await startWorld();
    world.slack.deleteMessage(await alert(world, "RED"));
    world.slack.inject({ method: "chat.postMessage", times, fault: { kind: "lose-reply" } });
    await alert(world, "GREEN");
    await world.pass("10s");
    await alert(world, "RED");
    const cards = world.slack.messages(ALERTS).filter(({ text }) => !/I will|again/.test(text));
    expect(cards).toHaveLength(1);
    expect(world.read(ALERTS).match(/I will close/g)).toHaveLength(1);
    expect(world.replies(cards[0])).toEqual([ANEW, expect.stringContaining("Failing again")]);
  });

  it("when only a reply could tell", async () => {
    const world = await startWorld();
    world.slack.deleteMessage(await requested(world, "teardown build-farm"));
    await world.pass("3h");
    expect(world.replies(world.find(DEPLOYMENTS, "Approval needed"))).toEqual([ANEW]);
    expect(world.read(DEPLOYMENTS).match(/still waits for approval/g)).toHaveLength(1);
  });
});

it("posts a card anew when Slack has stopped edits, keeps its thread, and says so once", async () => {
  const world = await startWorld();
  const card = await alert(world, "RED");
  const fault = { kind: "error", error: "edit_window_closed" };
  world.slack.inject({ method: "chat.update", times: Infinity, fault });
  expect((await alert(world, "GREEN")).text).toContain("has recovered");
  expect(world.text(await alert(world, "RED"))).toMatch(/\[Acknowledge\].*under the earlier card/s);
  expect(world.replies(card)).toHaveLength(2);
  expect(toAdmin(world)).toEqual([expect.stringContaining("no longer lets me edit")]);
  expect(await queued(world)).toEqual([]);
});

it("fails /healthz while the token is revoked, and keeps the messages", async () => {
  const world = await startWorld();
  world.slack.revokeToken();
  await alert(world, "RED");
  await world.pass("1m");
  expect(await probe(world, "/healthz")).toBe("503 Slack refuses the bot's token.");
  expect(logged(world, "error")).toMatchObject([{ code: "token_revoked" }]);
  world.slack.restoreToken();
  await world.pass("30s");
  expect(texts(world, ALERTS)).toHaveLength(1);
  expect(await probe(world, "/healthz")).toBe("200 ok");
});

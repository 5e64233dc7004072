import { describe, expect, it } from "vitest";
import { ALERTS, DEPLOYMENTS, ONCALL_GROUP, USERS } from "../../support/company.ts";
import { alert, callsOf, probe, queued, say, texts } from "../../support/fault-steps.ts";
import { startWorld } from "../../support/world.ts";

const toAdmin = ({ slack }) => slack.directMessages(USERS.admin).map(slack.textOf);
const refuse = ({ slack }, error, more) =>
  slack.inject({ method: "chat.postMessage", fault: { kind: "error", error }, ...more });
const like = (words) => expect.stringContaining(words);

it("sends a message again, whole and in its place, after each passing fault", async () => {
  const world = await startWorld();
  const codes = [
    ...["rate_limited", "message_limit_exceeded", "service_unavailable", "request_timeout"],
    ...["team_added_to_org", "org_login_required", "external_channel_migrating", "update_failed"],
  ];
  for (const code of codes) {
    refuse(world, code, { times: 3 });
    await say(world, ALERTS, code);
    for (const _ of [1, 2, 3]) {
      world.skip("10s");
      await world.bot.settle();
    }
  }
  expect(texts(world, ALERTS)).toEqual(codes);
  expect(world.slack.messages(ALERTS).filter(({ blocks }) => blocks.length === 0)).toEqual([]);
  expect(toAdmin(world)).toEqual([]);
});

it("does not post linked cards anew for ever where each is deleted at once", async () => {
  const world = await startWorld();
  const fault = { kind: "error", error: "message_not_found" };
  world.slack.inject({ method: "chat.update", times: 20, fault });
  await world.operator.run("teardown intranet");
  expect(callsOf(world, "chat.update").length).toBeLessThan(5);
  expect(await queued(world)).toEqual([]);
});

it("puts the replies of a locked thread in the channel, with a link to their card", async () => {
  const world = await startWorld();
  const card = await alert(world, "RED");
  world.slack.setChannel(ALERTS, { lockedThreads: [card.ts] });
  await alert(world, "GREEN");
  const again = await alert(world, "RED");
  expect(texts(world, ALERTS).slice(1)).toEqual([like("has recovered"), like("Failing again")]);
  expect(JSON.stringify(again.blocks)).toContain(card.permalink);
  expect(await queued(world)).toEqual([]);
});

describe("a read-only channel", () => {
  it("hands an alert to the other channel at once, where its thread stays", async () => {
    const world = await startWorld();
    world.slack.setChannel(ALERTS, { readOnly: true });
    await alert(world, "RED");
    const card = world.find(DEPLOYMENTS, "rack-12");
    expect(card.mentions).toContain(ONCALL_GROUP);
    await world.oncall.click(card, "Acknowledge");
    await world.pass("2h");
    expect(world.replies(card)).toHaveLength(1);
    expect(callsOf(world, "chat.postMessage").filter(({ error }) => error)).toHaveLength(1);
    expect(toAdmin(world)).toEqual([expect.stringMatching(/#alerts.*Allow me.*other channel/)]);

    world.slack.setChannel(ALERTS, { readOnly: false });
    expect((await alert(world, "RED", "tor-switch")).text).toContain("tor-switch");
  });

  it("hands it to an admin and to on-call when no channel is left", async () => {
    const world = await startWorld();
    await alert(world, "RED");
    for (const channel of [ALERTS, DEPLOYMENTS])
      world.slack.setChannel(channel, { readOnly: true });
    await alert(world, "RED", "tor-switch");
    await alert(world, "GREEN");
    const [copy, ...rest] = world.slack.directMessages(USERS.oncall);
    await world.oncall.click(copy, "Acknowledge");
    expect(rest).toEqual([]);
    expect(toAdmin(world)).toContainEqual(expect.stringMatching(/tor-switch.*Acknowledged/s));
    expect(toAdmin(world)).toContainEqual(like("rack-12 has recovered"));
    expect(await queued(world)).toEqual([]);
  });
});

it("takes an alert straight to on-call while its channel is closed, and gives that an hour", async () => {
  const world = await startWorld();
  world.slack.setChannel(ALERTS, { member: false });
  await alert(world, "RED");
  await world.oncall.click(world.slack.directMessages(USERS.oncall)[0], "Acknowledge");
  await world.pass("59m");
  expect(texts(world, DEPLOYMENTS)).toEqual([]);
  await world.pass("1m");
  expect(texts(world, DEPLOYMENTS)).toEqual([like("rack-12")]);
  expect(world.slack.directMessages(USERS.oncall)).toHaveLength(1);
  expect(await queued(world)).toEqual([]);
});

it("keeps the messages of a channel that an admin has barred, and holds up no other", async () => {
  const world = await startWorld();
  refuse(world, "ekm_access_denied", { channel: ALERTS, times: Infinity });
  await alert(world, "RED");
  await say(world, DEPLOYMENTS, "Elsewhere");
  await world.pass("2h");
  expect(texts(world, DEPLOYMENTS)).toEqual(["Elsewhere"]);
  expect(toAdmin(world)).toEqual([like("Ask a workspace admin")]);
  expect(await probe(world, "/healthz")).toMatch(/^503/);
  world.slack.clearFaults();
  await world.pass("1m");
  expect(world.read(ALERTS)).toContain("rack-12");
});

it("gives up on a code that it does not know, and shows nobody else what was private", async () => {
  const world = await startWorld();
  for (const channel of [ALERTS, USERS.viewer]) {
    refuse(world, "an_error_from_the_future", { channel, times: Infinity });
    await say(world, channel, `For ${channel}`);
  }
  await world.pass("5s", "5s");
  expect(callsOf(world, "chat.postMessage").filter(({ error }) => error)).toHaveLength(6);
  expect(texts(world, DEPLOYMENTS)).toEqual([`For ${ALERTS}`]);
  expect(toAdmin(world)).toEqual([like("Slack refuses a message in #alerts")]);
  expect(await queued(world)).toEqual([]);
});

it("stops failing /healthz for a refused token once another replica has the outbox", async () => {
  const world = await startWorld();
  world.slack.revokeToken();
  await say(world, ALERTS, "Waiting");
  expect(await probe(world, "/healthz")).toMatch(/^503/);
  world.bot.services.store.lead = async (duty) => duty !== "outbox";
  await world.bot.settle();
  expect(await probe(world, "/healthz")).toBe("200 ok");
});

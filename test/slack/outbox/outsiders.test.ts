import { describe, expect, it } from "vitest";
import { DEFAULT_SCOPES } from "../../../src/simulator/slack/index.ts";
import { message } from "../../../src/slack/message.ts";
import { mention } from "../../../src/slack/mrkdwn.ts";
import { SLACK_RATES } from "../../../src/slack/outbox/pacer.ts";
import { ALERTS, APPROVER_GROUP, DEPLOYMENTS, USERS, workspace } from "../../support/company.ts";
import { alert, callsOf, queued, say } from "../../support/fault-steps.ts";
import { deployed, requested, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const direct = ({ slack }, user) => slack.directMessages(user);
const everyDirect = ({ slack }) => slack.allMessages().filter(({ channel }) => channel[0] === "D");

async function withOutsiders(channel, outsiders, options) {
  const world = await startWorld(options);
  world.slack.setChannel(channel, { outsiders });
  return world;
}

describe("someone who must act and is not in the channel", () => {
  it("gets an alert's card, which stays current, and each escalation with its buttons", async () => {
    const escalate = [{ after: "10m", notify: [USERS.admin, USERS.lead] }];
    const outsiders = [USERS.oncall, USERS.admin, USERS.viewer];
    const world = await withOutsiders(ALERTS, outsiders, { config: { alerts: { escalate } } });
    const card = await alert(world, "RED");
    await world.pass("10m");
    const [copy, escalation, ...rest] = everyDirect(world);
    expect([direct(world, USERS.oncall), direct(world, USERS.admin), rest]).toEqual([
      [copy],
      [escalation],
      [],
    ]);
    expect(world.text(copy)).toMatch(/rack-12.*\[Acknowledge\].*A mention in #alerts would not/s);
    const inChannel = world.find(ALERTS, "Not acknowledged");
    for (const each of [copy, escalation, inChannel])
      expect(JSON.stringify(each.blocks)).toContain(card.permalink);

    expect((await world.admin.click(escalation, "Acknowledge")).text).toContain("You have ack");
    for (const each of [card, copy]) expect(world.text(each)).toContain("Acknowledged by @admin");
    world.slack.deleteMessage(card);
    await world.oncall.click(copy, "Undo acknowledgement");
    expect(everyDirect(world), "neither a credit nor a card posted anew calls").toHaveLength(2);
  });

  it("votes from a direct message, while those who are only named get none", async () => {
    const world = await startWorld();
    await deployed(world, "web1");
    const { operator, approver2, lead } = USERS;
    world.slack.setGroup(APPROVER_GROUP, [approver2, lead]);
    world.slack.setChannel(DEPLOYMENTS, { outsiders: [operator, approver2, lead] });
    await requested(world, "teardown web1", world.lead);
    const counts = () => [operator, approver2, lead].map((user) => direct(world, user).length);
    expect(counts(), "the owner and an approver, but not the requester").toEqual([1, 1, 0]);

    const [copy] = direct(world, approver2);
    await world.approver2.click(copy, "Approve");
    expect(sent(world.appliance)).toHaveLength(2);
    expect(world.text(copy)).not.toContain("[Approve]");
    expect(counts()).toEqual([1, 1, 1]);
    expect(world.text(direct(world, lead)[0])).toMatch(/^[^[]*was approved by[^[]*$/);
  });

  it("gets one message for 500 failures", async () => {
    const world = await withOutsiders(ALERTS, [USERS.oncall]);
    for (let n = 0; n < 500; n++) world.appliance.addDevice({ displayName: `n${n}` });
    await world.sweep();
    for (let n = 0; n < 500; n++) world.appliance.setHealth(`n${n}`, "RED");
    await world.pass("1m", "1m");
    expect(everyDirect(world).map(({ text }) => text)).toEqual([expect.stringContaining("500")]);
  });

  it("gets it once through a failed look-up, a lost reply and restarts", async () => {
    const world = await withOutsiders(ALERTS, [USERS.oncall]);
    const fault = { kind: "http", status: 503 };
    for (const method of ["conversations.members", "usergroups.users.list"])
      world.slack.inject({ method, fault });
    const lost = { kind: "lose-reply" };
    world.slack.inject({ method: "chat.postMessage", channel: USERS.oncall, fault: lost });
    await alert(world, "RED");
    for (const _ of [1, 2, 3]) await world.restart();
    expect(world.slack.calls.filter((call) => call.fault)).toHaveLength(3);
    expect(everyDirect(world)).toHaveLength(1);
    expect(await queued(world)).toEqual([]);
  });
});

it("writes to all who are called when the members stay unreadable, and to none without the scope", async () => {
  const world = await startWorld();
  const fault = { kind: "error", error: "internal_error" };
  world.slack.inject({ method: "conversations.members", times: Infinity, fault });
  await say(world, ALERTS, mention(USERS.oncall));
  await world.pass("10s", "10s", "10s");
  expect(everyDirect(world)).toHaveLength(1);

  world.slack.clearFaults();
  world.slack.setScopes(DEFAULT_SCOPES.filter((scope) => scope !== "channels:read"));
  await alert(world, "RED");
  expect(everyDirect(world)).toHaveLength(1);
  expect(await queued(world)).toEqual([]);
});

it("reads a large channel once for many messages, within Slack's rate", async () => {
  const crowd = Array.from({ length: 900 }, (_, n) => ({ id: `U1CROWD${n}`, name: `n${n}` }));
  const slack = { rateLimits: true, users: [...workspace().users, ...crowd] };
  const world = await withOutsiders(ALERTS, ["U1CROWD5"], { rates: SLACK_RATES, slack });
  await world.bot.services.store.transaction(async (tx) => {
    for (const { id } of [crowd[899], crowd[5], crowd[400], crowd[401]])
      await tx.outbox.post(ALERTS, message(mention(id)));
  });
  for (let seconds = 0; seconds < 240; seconds += 5) {
    await world.bot.settle();
    world.skip("5s");
  }
  expect(everyDirect(world)).toEqual(direct(world, "U1CROWD5"));
  expect(everyDirect(world)).toHaveLength(1);
  expect(callsOf(world, "conversations.members").length).toBeLessThanOrEqual(2 * 114);
  expect(world.slack.calls.filter(({ rateLimited }) => rateLimited)).toEqual([]);
});

import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const NO_HISTORY = ["commands", "chat:write", "users:read", "usergroups:read"];

async function held(world, command = "teardown build-farm", person = world.operator) {
  const request = await requested(world, `${command} --at in 1h`, person);
  await world.approver.click(request, "Approve");
  return request;
}

describe("after a restore from backup", () => {
  it("what was denied since is not sent, and a fresh yes sends it", async () => {
    const world = await startWorld();
    const request = await held(world);
    const restore = await world.backUp();
    await world.approver2.click(request, "Deny");
    await restore();
    await world.pass("61m");

    expect(sent(world.appliance)).toEqual([]);
    expect(world.replies(request).at(-1)).toMatch(
      /@operator .* needs a fresh yes.*as far as "denied"/,
    );
    await world.operator.click(request, "Request again");
    expect(sent(world.appliance)).toEqual([]);
    await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("what was deployed since is not said to have been started on the appliance", async () => {
    const world = await startWorld();
    const restore = await world.backUp();
    await world.operator.run("deploy OneServer --name since");
    await restore();
    await world.pass("11m");
    const { text } = await world.operator.run("status since");
    expect(text).toContain("Deployed from Slack (I have no record of who asked)");
  });

  it("what was sent since is not sent again, even if its card could not be edited", async () => {
    const world = await startWorld();
    world.appliance.failNextFirmwareUpdate();
    const request = await held(world, "firmware update RCK0011", world.admin);
    const restore = await world.backUp();
    const refusal = { kind: "http", status: 503 };
    world.slack.inject({ method: "chat.update", times: 100, fault: refusal });
    await world.pass("61m");
    expect([world.text(request), sent(world.appliance).length]).toEqual([
      expect.stringContaining("Scheduled"),
      1,
    ]);
    await restore();
    world.slack.clearFaults();
    await world.pass("1h", "1m");

    expect(sent(world.appliance)).toHaveLength(1);
    expect(world.text(request)).toMatch(/Stale.*needs a fresh yes/s);
    expect(world.text(request)).not.toContain("Nothing was sent");
  });

  it("what expires while Slack cannot bear witness is not said to be unsent", async () => {
    const world = await startWorld();
    const request = await held(world);
    const restore = await world.backUp();
    await world.pass("61m");
    await restore();
    world.slack.outage(true);
    await world.pass("5h");
    world.slack.outage(false);
    await world.pass("1m");

    expect(sent(world.appliance)).toHaveLength(1);
    expect(world.replies(request).at(-1)).toMatch(/has expired.*whether it was denied or sent/);
    expect(world.read(DEPLOYMENTS)).not.toContain("Nothing was sent");
  });

  it("a vote on what has been decided since sends nothing", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm");
    const restore = await world.backUp();
    await world.approver2.click(request, "Deny");
    await restore();
    await world.approver.openHome();
    await world.bot.settle();
    await world.approver.click(world.approver.home(), "Approve");
    await world.pass("1m");

    expect(sent(world.appliance)).toEqual([]);
    expect(world.text(request)).toContain("Stale");
  });

  it("a change in a deployment's thread is checked too, and is dropped as the bot starts", async () => {
    const world = await startWorld();
    await world.operator.run("scale build-farm --add Host --at in 1d");
    const restore = await world.backUp();
    const card = world.slack.allMessages().find(({ text }) => text.startsWith("Scheduled"));
    await world.operator.click(card, "Withdraw");
    await restore();
    await world.sweep();

    expect(world.text(card)).toContain('as far as "withdrawn"');
    expect(await world.bot.services.store.operations.open()).toEqual([]);
  });
});

describe("a held change after a plain restart", () => {
  it("is sent on time, once Slack answers", async () => {
    const world = await startWorld();
    await held(world);
    await world.restart();
    world.slack.outage(true);
    await world.pass("1h");
    expect(sent(world.appliance)).toEqual([]);
    world.slack.outage(false);
    await world.pass("1m");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it.each([
    ["the bot may not read its card", (world) => world.slack.setScopes(NO_HISTORY)],
    ["its card was deleted", (world, request) => world.slack.deleteMessage(request)],
  ])("needs a fresh yes where %s", async (_, hide) => {
    const world = await startWorld();
    const request = await held(world);
    await world.restart();
    hide(world, request);
    await world.pass("1h", "1m");
    expect(sent(world.appliance)).toEqual([]);
    expect(world.read(DEPLOYMENTS)).toMatch(/needs a fresh yes.*cannot read its card back/);
  });

  it("needs no card where the bot has run since the yes", async () => {
    const world = await startWorld({ slack: { scopes: NO_HISTORY } });
    await held(world);
    await world.pass("1h");
    expect(sent(world.appliance)).toHaveLength(1);
  });
});

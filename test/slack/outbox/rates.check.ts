import { expect, it } from "vitest";
import { SLACK_RATES } from "../../../src/slack/outbox/pacer.ts";
import { ALERTS, DEPLOYMENTS } from "../../support/company.ts";
import { alert, callsOf, queued } from "../../support/fault-steps.ts";
import { startWorld } from "../../support/world.ts";

async function tick(world, seconds) {
  for (let passed = 0; passed < seconds; passed += 2) {
    world.skip("2s");
    await world.bot.settle();
  }
}

it("keeps 100 deployments inside Slack's rates, and lets what is urgent go first", async () => {
  const world = await startWorld({ rates: SLACK_RATES, slack: { rateLimits: true } });
  const { slack, appliance } = world;
  appliance.addDevices(100);
  for (let n = 0; n < 100; n++) appliance.startDeployment({ name: `n${n}`, template: "OneServer" });
  await world.sweep();
  await tick(world, 140);
  expect(slack.messages(DEPLOYMENTS)).toHaveLength(100);

  // However often they change, each has at most one edit and one batch of log lines waiting.
  await world.pass("1m", "3m");
  expect((await queued(world)).length).toBeGreaterThan(150);
  expect((await queued(world)).length).toBeLessThanOrEqual(200);

  const edits = callsOf(world, "chat.update").length;
  const incident = await alert(world, "RED", "tor-switch");
  expect(incident.channel).toBe(ALERTS);
  await world.oncall.click(incident, "Acknowledge");
  await world.operator.run("teardown build-farm");
  await tick(world, 4);
  expect(world.read(DEPLOYMENTS)).toContain("Approval needed");
  expect((await queued(world)).length, "progress still waits").toBeGreaterThan(150);
  expect(callsOf(world, "chat.update")[edits].args.ts).toBe(incident.ts);

  await tick(world, 20);
  expect(slack.calls.filter(({ rateLimited }) => rateLimited)).toEqual([]);
}, 120_000);

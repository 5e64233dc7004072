import { expect, test } from "vitest";
import { USERS } from "../../support/company.ts";
import { startPagedWorld } from "./paged-world.ts";

test("the heartbeat goes each minute, and only while sweeps and delivery work", async () => {
  const world = await startPagedWorld();
  const { pings } = world.heartbeat;
  const beats = async (step = () => world.pass("1m")) => {
    const before = pings.length;
    await step();
    return pings.length > before;
  };
  await world.pass("30s", "30s", "30s");
  expect(pings).toHaveLength(2);

  world.skip("6m");
  const withoutSweeps = () => world.bot.runTasks(({ name }) => name === "heartbeat");
  expect([await beats(withoutSweeps), await beats()]).toEqual([false, true]);

  world.slack.outage(true);
  await world.turn("RED");
  await world.pass("1m");
  expect(await beats(), "Slack takes nothing").toBe(false);
  world.slack.outage(false);
  await world.pass("1m");
  expect(await beats()).toBe(true);

  world.pagerduty.inject("reset", Infinity);
  await world.turn("RED", "rack-11");
  await world.pass("1m");
  expect(await beats(), "a pager takes nothing").toBe(false);
  world.pagerduty.clearFaults();
  await world.pass("1m");

  world.appliance.inject({ path: /./, fault: { kind: "reset" } });
  await world.pass("3m", "3m", "3m");
  expect(await beats(), "an appliance that is down is an incident").toBe(true);

  world.heartbeat.inject({ status: 404 }, Infinity);
  await world.pass("1m", "1m", "1s");
  expect(world.slack.directMessages(USERS.admin).at(-1).text).toMatch(/heartbeat.? \(HTTP 404\)/);
});

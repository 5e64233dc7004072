import { expect, test, vi } from "vitest";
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

  const toAdmin = () => world.slack.directMessages(USERS.admin).at(-1).text;
  world.webhook.inject({ status: 410 });
  await world.turn("RED", "rack-10");
  await world.pass("1m");
  expect(await beats(), "a pager has asked for an hour's rest").toBe(false);
  expect(toAdmin()).toMatch(/webhook.? \(HTTP 410\)/);
  await world.pass("1h");

  const { pages } = world.bot.services.store;
  const spoilt = vi.spyOn(pages, "next").mockRejectedValue(new Error("A row is damaged"));
  await world.pass("1m", "1m");
  expect(await beats(), "the outbox cannot be read").toBe(false);
  expect(toAdmin()).toContain("I cannot use my store");
  spoilt.mockRestore();
  await world.pass("1m");
  expect(await beats(), "though no page has gone since").toBe(true);
  expect(toAdmin()).toContain("works again");

  world.appliance.inject({ path: /./, fault: { kind: "reset" } });
  await world.pass("3m", "3m", "3m");
  expect(await beats(), "an appliance that is down is an incident").toBe(true);

  world.heartbeat.inject({ status: 404 }, Infinity);
  await world.pass("1m", "1m", "1s");
  expect(toAdmin()).toMatch(/heartbeat.? \(HTTP 404\)/);
});

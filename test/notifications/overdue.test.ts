import { expect, test } from "vitest";
import { overdueAfter } from "../../src/notifications/overdue.ts";
import { MINUTE } from "../../src/text/duration.ts";
import { USERS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

const DAYS = 30 * 24 * 60 * MINUTE;
const notices = ({ slack }) =>
  slack.allMessages().filter((each) => slack.textOf(each).includes("has not ended after"));

test.each([
  [2, 30],
  [60, 180],
  [120, 360],
  [undefined, 180],
])("a run that usually takes %s minutes is overdue after %i", (usual, limit) => {
  expect(overdueAfter(usual && usual * MINUTE)).toBe(limit * MINUTE);
});

test("each kind of work that never ends tells someone, once, also across a restart", async () => {
  const world = await startWorld({
    appliances: { lab: { runMs: DAYS } },
    config: { approvals: { required: { firmware: 0 } } },
  });
  await world.operator.run("deploy TwoServers --name web1");
  world.appliance.startDeployment({ name: "outside", template: "OneServer" });
  await world.admin.run("firmware update rack-12");
  await world.admin.run("discover 10.0.0.10-10.0.0.17 --credential lab-server");
  await world.pass("10s", "179m");
  expect(notices(world)).toEqual([]);

  await world.pass("1m");
  await world.restart();
  await world.pass("1d");
  const told = notices(world).map((each) => [world.text(each), each.mentions]);
  const expected = [
    [expect.stringMatching(/of web1 .* after 3h.*logs web1.*resolve op-/), [USERS.operator]],
    [expect.stringContaining("The deployment of outside"), [USERS.admin]],
    [expect.stringContaining("Updating the firmware of rack-12"), [USERS.admin]],
    [expect.stringContaining("Discovering 10.0.0.10"), [USERS.admin]],
  ];
  expect(told).toHaveLength(expected.length);
  expect(told).toEqual(expect.arrayContaining(expected));
});

test("a run that ended while the bot was down is not overdue, and a later one can be", async () => {
  const world = await startWorld();
  await world.operator.run("deploy OneServer --name web1");
  world.skip("1d");
  await world.restart();
  expect(notices(world)).toEqual([]);

  world.appliance.teardownDeployment("web1");
  await world.operator.run("deploy TwoServers --name web2");
  await world.pass("1m");
  world.appliance.inject({ fault: { kind: "html" } });
  await world.pass("30m", "3h");
  expect(notices(world).map(world.text)).toEqual([
    expect.stringContaining("web2 has not ended after 31m, and usually takes 9m."),
    expect.stringMatching(/@operator The teardown of web1.*may have missed its end/),
  ]);
});

test("only damage to a run's own record casts doubt on whether it has ended", async () => {
  const world = await startWorld({ appliances: { lab: { runMs: DAYS } } });
  await world.operator.run("deploy OneServer --name web1");
  await world.operator.run("deploy OneServer --name web2");
  await world.pass("1m");
  const all = await world.bot.services.store.deployments.list("lab");
  const { id } = all.find(({ name }) => name === "web2");
  world.appliance.inject({ path: "/Deployment", fault: { kind: "malformed-row", row: "archive" } });
  world.appliance.inject({ path: `/Deployment/${id}`, fault: { kind: "status", status: 400 } });
  await world.pass("3h");
  const told = (name) => notices(world).find(({ text }) => text.includes(name)).text;
  expect(told("web1")).not.toContain("missed");
  expect(told("web2")).toContain(
    "I cannot read its record just now, so I may have missed its end.",
  );
});

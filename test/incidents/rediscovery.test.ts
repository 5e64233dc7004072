import { describe, expect, test } from "vitest";
import { acknowledge } from "../../src/incidents/rules/acknowledge.ts";
import { ALERTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";
import { DEFAULTS, Timeline } from "./timeline.ts";

const OPENED = "1 device card @oncall";
const row = (health, fields) => ({ health, name: "web", serviceTag: "TAG0001", ...fields });
const lab = (fields) => new Timeline({ old: row("green", fields) }, DEFAULTS);
const historyOf = (line, id) => line.fleet.byId.get(id).history.map(({ health }) => health);

describe.each([
  ["in one sweep", (line, next) => line.see(3, { old: null, new: next })],
  ["after an absence", (line, next) => line.see(3, { old: null }).see(4).see(5, { new: next })],
  ["beside its old row", (line, next) => line.see(3, { new: next }).see(4).see(5, { old: null })],
  ["in a partial list", (line, next) => line.see(3, { old: null, new: next }, false).see(5)],
  [
    "twice",
    (line, next) =>
      line.see(3, { mid: next }).see(4, { new: next }).see(5, { old: null, mid: null }),
  ],
])("a device that is rediscovered %s", (_, rediscover) => {
  test("keeps its incident, its acknowledgement and its history", () => {
    const line = rediscover(lab().see(1, { old: "red" }).act(2, acknowledge), row("red"));
    expect(line.see(99).see(100, { new: "green" }).said).toEqual([OPENED, "100 recovered"]);
    expect(historyOf(line, "new")).toEqual(["green", "red", "green"]);
  });

  test.each([
    { kind: "device", id: "old" },
    { kind: "incident", members: ["old"] },
    { kind: "deployment", key: "k" },
  ])("keeps the silence of its $kind", (scope) => {
    const line = lab().silence(1, scope, { to: 60 });
    line.deployments = [{ key: "k", name: "db", deviceIds: ["old"], run: {} }];
    expect(rediscover(line, row("red")).until(61).said[0]).toBe("60 device card @oncall");
  });
});

test("a rediscovered chassis keeps its blades silenced, whichever id they name", () => {
  const line = lab().silence(1, { kind: "device", id: "old" }, { to: 60 });
  const [a, b] = ["old", "new"].map((chassisId) => ({ health: "red", chassisId }));
  expect(line.see(2, { old: null, new: row("green"), a, b }).until(59).said).toEqual([]);
});

test("while both rows are listed, a failure on either alerts, and either may be the one to go", () => {
  const line = lab().see(1, { new: row("green"), old: "red" });
  expect(line.see(2, { new: null }).see(30).see(30.5, { old: "green" }).said).toEqual([
    OPENED,
    "30.5 recovered",
  ]);
});

describe("a new device does not take another's silence", () => {
  const alerts = (line, changes) =>
    line.silence(0, { kind: "device", id: "old" }, { to: 60 }).see(1, changes).said;

  test.each([undefined, " ", "N/A", "0000000", "To Be Filled By O.E.M."])(
    "by the tag %j",
    (tag) => {
      const changes = { old: null, new: row("red", { serviceTag: tag }) };
      expect(alerts(lab({ serviceTag: tag }), changes)).toEqual([OPENED]);
    },
  );

  test("if it is of another type", () => {
    expect(alerts(lab(), { old: null, new: row("red", { type: "switch" }) })).toEqual([OPENED]);
  });

  test("if it stands beside it with only the tag in common", () => {
    const name = "server-tag0001";
    const changes = { new: row("red", { name, ipAddress: "192.0.2.2" }) };
    expect(alerts(lab({ name, ipAddress: "192.0.2.1" }), changes)).toEqual([OPENED]);
  });

  test("if two had the tag, or two have it now", () => {
    const shared = lab().see(0, { other: row("green", { name: "db" }) });
    expect(alerts(shared, { old: null, new: row("red") })).toEqual([OPENED]);
    expect(alerts(lab(), { old: null, new: row("red"), other: row("green") })).toEqual([OPENED]);
  });
});

test("the bot knows a device again after days and a restart, and its silence can be ended", async () => {
  const world = await startWorld();
  const { appliance } = world;
  appliance.setHealth("rack-12", "YELLOW");
  await world.oncall.run("silence rack-12 --for 7d");
  await world.pass("30s");
  const device = appliance.device("rack-12");
  appliance.removeDevice("rack-12");
  await world.pass("30s", "3d");
  await world.restart();
  appliance.addDevice({ ...device, refId: "again", displayName: "moved", health: "RED" });
  await world.pass("30s");
  expect(world.read(ALERTS)).toBe("");
  const { text } = await world.viewer.run("device show moved");
  expect(text).toMatch(/🔕[\s\S]*yellow[\s\S]*Id `?again/);
  await world.oncall.run("unsilence moved");
  expect(world.read(ALERTS)).toContain("moved is red");

  appliance.addDevice({ ...device, refId: "twice", displayName: "moved", health: "RED" });
  await world.pass("30s");
  expect((await world.oncall.run("ack moved")).text).toContain("You have acknowledged moved");
  expect(world.slack.messages(ALERTS)).toHaveLength(1);
});

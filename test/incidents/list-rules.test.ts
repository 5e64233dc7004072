import { describe, expect, test, vi } from "vitest";
import { acknowledge } from "../../src/incidents/rules/acknowledge.ts";
import { ALERTS, ONCALL_GROUP } from "../support/company.ts";
import { headlineOf } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";
import { DEFAULTS, Timeline } from "./timeline.ts";

const FAILED = { type: "failed", error: { kind: "timeout", message: "No answer." } };
const PARTIAL = { type: "partial", problem: "1 record could not be read." };
const WHOLE = { type: "whole" };
const OPENED = "3 appliance card @oncall";

/** One sweep of each list a minute, the deployments first. */
function sweeps(line, [from, to], outcome, devices = "see") {
  for (let minute = from; minute <= to; minute++)
    line.swept(minute, "deployments", outcome)[devices](minute);
  return line;
}
const failing = (alerts) => sweeps(new Timeline(undefined, alerts), [1, 3], FAILED);

describe("a list that fails while the devices answer", () => {
  test("is a red incident that escalates and recovers", () => {
    const line = sweeps(failing(DEFAULTS), [4, 40], FAILED);
    expect(headlineOf(line.card())).toBe("🔴 Appliance lab is not giving me its deployments");
    expect(sweeps(line, [41, 60], WHOLE).said).toEqual([
      OPENED,
      "33 escalated @oncall",
      "41 recovered",
    ]);
    expect(line.open).toEqual([]);
  });

  test("is quiet for two sweeps, and under the appliance's silence but not a pattern's", () => {
    const line = sweeps(sweeps(new Timeline(), [1, 2], FAILED), [3, 3], WHOLE);
    line.silence(4, { kind: "appliance" }, { to: 20 });
    line.silence(4, { kind: "pattern", glob: "*" }, { to: 99 });
    expect(sweeps(line, [4, 30], FAILED).said).toEqual(["20 appliance card @oncall"]);
  });

  test("does not wait long for devices that are seldom listed", () => {
    const line = new Timeline();
    for (const minute of [1, 2, 3]) line.swept(minute, "deployments", FAILED);
    expect(line.until(99).said).toEqual(["6 appliance card @oncall"]);
  });

  test("hides no outage once acknowledged, and outlasts it on the same card", () => {
    const line = sweeps(failing().act(4, acknowledge), [5, 9], FAILED, "fail");
    expect(headlineOf(line.card())).toBe("🔴 Appliance lab is unavailable");
    expect(sweeps(line, [10, 30], FAILED).said).toEqual([OPENED, "7 new-failure @oncall"]);
    expect(line.card().text).toContain("is not giving me its deployments");
  });
});

test("an appliance that is down is one incident, whichever list fails or returns first", () => {
  const line = new Timeline();
  for (const minute of [0.25, 0.5, 0.75]) line.swept(minute, "deployments", FAILED);
  sweeps(line, [1, 20], FAILED, "fail").see(21).swept(21, "deployments", FAILED);
  expect(sweeps(line, [22, 40], WHOLE).said).toEqual([OPENED, "21 recovered"]);
  expect(line.incidents[0].members).toHaveLength(1);
});

test.each(["deployments", "devices"])("a list of %s that stays partial is a warning", (list) => {
  const line = new Timeline();
  for (let minute = 1; minute < 30; minute++) line.see(minute).swept(minute, list, PARTIAL);
  expect(headlineOf(line.card())).toBe(`🟡 Appliance lab gives me only some of its ${list}`);
  for (const minute of [30, 31, 32]) line.swept(minute, list, { type: "threw" });
  expect(line.said).toEqual(["11 appliance card", "32 worsened @oncall"]);
});

test("a sweep that throws after one that failed is still an incident", () => {
  const line = new Timeline().fail(1);
  for (const minute of [2, 3]) line.swept(minute, "devices", { type: "threw" });
  expect(line.said).toEqual([OPENED]);
});

test("the bot raises a failing list, a sweep that throws and a deployment it cannot read", async () => {
  const world = await startWorld();
  const { appliance, slack } = world;
  appliance.inject({ path: "/Deployment", fault: { kind: "status", status: 500 } });
  await world.pass("30s", "30s", "30s");
  const card = world.find(ALERTS, "is not giving me its deployments");
  expect(card.mentions).toEqual([ONCALL_GROUP]);
  expect((await world.oncall.run("ack lab")).text).toContain("acknowledged Appliance lab");
  await world.oncall.click(card, "Silence 1 h");
  expect((await world.oncall.run("unsilence lab")).text).toContain("You ended 1 silence");
  appliance.clearFaults();
  await world.pass("30s", "10m");
  expect(world.text(card)).toContain("Appliance lab has recovered");

  const { devices } = world.bot.services.appliances[0].client;
  const list = vi.spyOn(devices, "list").mockRejectedValue(new Error("A bug, with a secret"));
  await world.pass("30s", "30s", "30s");
  expect(world.text(world.find(ALERTS, "not giving me its devices"))).toContain("Bot error");
  expect(world.read(ALERTS)).not.toContain("a secret");
  list.mockRestore();
  await world.pass("30s", "10m");

  appliance.startDeployment({ name: "web1", template: "OneServer" });
  appliance.inject({ path: /Deployment\/\w/, fault: { kind: "status", status: 404 } });
  await world.pass("30s", "30s", "10m");
  expect(world.text(slack.messages(ALERTS).at(-1))).toContain("only some of its deployments");
});

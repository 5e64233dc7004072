import { describe, expect, it } from "vitest";
import { configSchema } from "../../src/config/schema.ts";
import { occurrence } from "../../src/operations/freezes.ts";
import { duration } from "../../src/text/duration.ts";
import { ALERTS, DEPLOYMENTS } from "../support/company.ts";
import { made, startCrowded } from "../support/crowded.ts";
import { cardOf, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

describe("a recurring freeze", () => {
  const WEEKEND = ["0 18 * * 5", "62h", "Europe/Berlin"];
  const NIGHT = ["30 2 * * *", "20m", "Europe/Berlin"];
  it.each([
    ["in winter", WEEKEND, "2027-03-20T12:00Z", "2027-03-19T17:00Z", "2027-03-22T07:00Z"],
    ["into summer time", WEEKEND, "2027-03-29T05:59Z", "2027-03-26T17:00Z", "2027-03-29T06:00Z"],
    ["just after that", WEEKEND, "2027-03-29T06:00Z", "2027-04-02T16:00Z", "2027-04-05T06:00Z"],
    ["out of summer time", WEEKEND, "2027-11-01T06:59Z", "2027-10-29T16:00Z", "2027-11-01T07:00Z"],
    ["at its first moment", WEEKEND, "2027-03-19T17:00Z", "2027-03-19T17:00Z", "2027-03-22T07:00Z"],
    ["a minute before", WEEKEND, "2027-03-19T16:59Z", "2027-03-19T17:00Z", "2027-03-22T07:00Z"],
    ["in the skipped hour", NIGHT, "2027-03-28T01:35Z", "2027-03-28T01:30Z", "2027-03-28T01:50Z"],
    ["in the repeated hour", NIGHT, "2027-10-31T00:35Z", "2027-10-31T00:30Z", "2027-10-31T01:50Z"],
    [
      "in a repeated half hour",
      ["45 1 * * *", "10m", "Australia/Lord_Howe"],
      "2027-04-03T14:50Z",
      "2027-04-03T14:45Z",
      "2027-04-03T15:25Z",
    ],
    [
      "once a year",
      ["0 0 24 12 *", "9d", "UTC"],
      "2027-01-03T00:00Z",
      "2027-12-24T00:00Z",
      "2028-01-02T00:00Z",
    ],
  ])("keeps to the clock on the wall: %s", (_, [from, length, zone], at, ...span) => {
    const freeze = { name: "f", from, for: duration.parse(length), zone };
    const { startsAt, endsAt } = occurrence(freeze, [], Date.parse(at));
    expect([startsAt, endsAt].map((ms) => new Date(ms))).toEqual(span.map((iso) => new Date(iso)));
  });

  it("names what is wrong with it in the config", () => {
    const problems = (freezes) =>
      configSchema.shape.freezes.safeParse(freezes).error.issues[0].message;
    const one = { name: "a", from: "0 18 * * 5", for: "62h" };
    expect(problems([{ ...one, from: "friday" }])).toContain("not a cron expression");
    expect(problems([{ ...one, zone: "CEST" }])).toContain("not a time zone");
    expect(problems([{ ...one, from: "* 0 18 * * 5" }])).toContain("several seconds");
    expect(configSchema.shape.freezes.parse([{ ...one, from: "0 0 18 * * 5" }])).toHaveLength(1);
    expect(problems([one, one])).toContain("two of the same name");
  });

  it("refuses what is due in it, postpones a lease's end, and is not lifted by hand", async () => {
    const freezes = [{ name: "backup", from: "0 12 * * *", for: "2h" }];
    const world = await startCrowded(4, { freezes });
    const { operator, oncall } = world;
    await operator.run("deploy One --name short --ttl 3h30m");
    expect((await operator.run("deploy One --at in 4h")).text).toMatch(
      /will be frozen.*14:00 \(UTC\).*"backup"/,
    );
    expect((await operator.run("freezes")).text).toContain("Nothing is frozen; 1 to come");
    await world.pass("11m", "3h30m", "1m");
    expect((await oncall.run("unfreeze")).text).toContain("ends by itself");
    expect(
      world.replies(cardOf(world, "short")).filter((each) => each.includes("is frozen")),
    ).toHaveLength(1);
    expect(world.read(DEPLOYMENTS)).not.toContain("Approval needed");
    await world.pass("2h");
    expect(world.read(DEPLOYMENTS)).toContain("Approval needed: Tear down short");
  });
});

describe("a freeze by hand", () => {
  it("stops changes by every door, while work finishes and on-call's goes on", async () => {
    const world = await startCrowded(4);
    const { operator, oncall, admin } = world;
    await operator.run("deploy One --name running");
    expect((await operator.run("freeze --for 1h --reason mine")).text).toContain("oncall role");
    await oncall.run("freeze --for 2d --reason Yearly audit");
    expect(world.read(DEPLOYMENTS)).toMatch(/lab is frozen until .*Reason: Yearly audit/);
    await world.restart();
    await world.pass("11m");
    const answers = [
      await operator.run("deploy One --wait"),
      await admin.run("template publish Experimental"),
      await operator.click(cardOf(world, "running"), "Tear down"),
    ];
    for (const { text } of answers)
      expect(text).toMatch(/lab is frozen until .*Yearly audit.*--override/);
    expect(sent(world.appliance)).toHaveLength(1);

    world.appliance.setHealth("rack-01", "RED");
    await world.pass("1m");
    await oncall.click(world.find(ALERTS, "rack-01"), "Acknowledge");
    expect((await oncall.run("silence rack-01 --for 1h")).text).toContain("is silenced");

    await operator.run("deploy One --name after --at in 3d");
    const card = await requested(world, "deploy One --name urgent --override --reason outage");
    expect(world.text(card)).toMatch(/Exception asked for.*frozen/);
    await world.approver.click(card, "Approve");
    await world.pass("3d");
    expect(made(world)).toEqual(["running", "urgent", "after"]);
  });

  it("holds what was approved, says so once, and sends it after unless its yes has expired", async () => {
    const world = await startCrowded(4);
    const { operator, oncall, approver } = world;
    const teardown = await requested(world, "teardown build-farm");
    await operator.run("deploy One --name due --at in 3h");
    await oncall.run("freeze --for 1d --reason audit");
    await approver.click(teardown, "Approve");
    const reads = world.appliance.requests.filter(({ path }) => /Deployment\/./.test(path)).length;
    await world.pass("20s", "20s", "3h", "20s");
    expect(world.appliance.requests.filter(({ path }) => /Deployment\/./.test(path))).toHaveLength(
      reads,
    );
    expect(teardown.text).toMatch(/^Held by a freeze/);
    expect(
      world.replies(teardown).filter((each) => each.includes("waits for a freeze")),
    ).toHaveLength(1);
    await world.pass("2h");
    expect((await oncall.run("unfreeze")).text).toContain("You lifted the freeze (audit)");
    await world.pass("20s");
    expect(teardown.text).toMatch(/^Expired/);
    expect([made(world), sent(world.appliance).length]).toEqual([["due"], 1]);
  });

  it("is not passed on an exception to another, and ends only where it is lifted", async () => {
    const world = await startWorld({ appliances: { lab: {}, other: {} } });
    const { operator, oncall, approver } = world;
    await oncall.run("freeze --for 1d --reason first");
    const card = await requested(world, "deploy TwoServers --on lab --override --reason please");
    await oncall.run("freeze --for 1h --on lab --reason second");
    await approver.click(card, "Approve");
    expect(world.text(card)).toMatch(/Held by a freeze[\s\S]*Reason: second/);
    await oncall.run("unfreeze --on other");
    await operator.run("deploy TwoServers --on other");
    expect([sent(world.labs.lab).length, sent(world.labs.other).length]).toEqual([0, 1]);
    expect((await operator.run("freezes")).text).toContain("2 freezes in force");
  });
});

import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../../support/company.ts";
import { made, startCrowded } from "../../support/crowded.ts";
import { requested } from "../../support/steps.ts";

async function daysLeft(world, name) {
  const all = await world.bot.services.store.deployments.list("lab");
  return Math.round(
    (all.find((each) => each.name === name).lease.endsAt - world.now()) / 86_400_000,
  );
}

describe("a lease's limits", () => {
  it("give a default, bound the time left, and shorten nothing that was granted", async () => {
    const world = await startCrowded(6, { leases: { default: "7d", max: "30d" } });
    const { operator } = world;
    await operator.run("deploy One --name usual");
    expect((await operator.run("deploy One --ttl 31d")).text).toMatch(
      /up to 30d left.*would leave 31d.*1d less/,
    );
    expect((await operator.run("extend usual --by 24d")).text).toContain("would leave 31d");
    expect((await operator.run("extend usual --by 24d --dry-run")).text).toContain(
      "would leave 31d",
    );
    expect(await daysLeft(world, "usual")).toBe(7);
    await operator.run("extend usual --by 23d");

    await world.restart({ leases: { max: "2d" } });
    await operator.run("deploy One --name bounded");
    expect([await daysLeft(world, "usual"), await daysLeft(world, "bounded")]).toEqual([30, 2]);
    await world.pass("25h");
    await operator.click(
      world.slack.allMessages().findLast(({ text }) => text.includes("lease of")),
      "Extend",
    );
    expect(await daysLeft(world, "bounded"), "the button adds what it may").toBe(2);
    expect(made(world)).toEqual(["usual", "bounded"]);
  });

  it("are passed by an extension only on a yes, which holds for the lease that was shown", async () => {
    const world = await startCrowded(2, { leases: { max: "7d" } });
    await world.operator.run("deploy One --name long --ttl 2d");
    const ask = () => requested(world, "extend long --by 60d --override --reason a long test");
    const first = await ask();
    expect(world.text(first)).toContain("would leave 62d");
    await world.operator.run("extend long --by 1d");
    await world.approver.click(first, "Approve");
    expect(first.text).toMatch(/^Stale/);
    expect(await daysLeft(world, "long")).toBe(3);

    await world.oncall.run("freeze --for 1d --reason audit");
    await world.approver.click(await ask(), "Approve");
    expect(await daysLeft(world, "long"), "a freeze holds no change to the bot's own records").toBe(
      63,
    );
    expect(world.read(DEPLOYMENTS)).toContain("Done: Extend the lease of long by 60d");
  });

  it("forget no lease whose teardown went unanswered", async () => {
    const digest = { cron: "0 9 * * *", channel: DEPLOYMENTS };
    const world = await startCrowded(2, { digest });
    const { operator, operator2 } = world;
    await operator.run("deploy TwoServers --name squat --ttl 1h");
    await world.pass("11m", "1h", "5h", "18h");
    expect(world.read(DEPLOYMENTS)).toMatch(/Overdue leases[\s\S]*squat.* overdue by 23h/);
    expect((await operator.run("mine")).text).toMatch(/squat.*overdue/);
    expect((await operator2.run("capacity")).text).toMatch(
      /Overdue\n• squat · 2 servers · @operator/,
    );

    const nudges = () =>
      world.slack.allMessages().filter(({ text }) => text.includes("overdue and holds"));
    expect(nudges()).toEqual([]);
    await operator2.run("deploy One --name hopeful --wait");
    await world.pass("1m", "1h");
    expect(nudges().map(world.text)).toEqual([
      expect.stringMatching(/@operator .*1 deploy is waiting/),
    ]);
    await world.pass("1d");
    expect(nudges()).toHaveLength(2);
  });

  it("remind an owner of a teammate who waits for the quota, and nobody else of that", async () => {
    const teams = { web: { members: [USERS.operator, USERS.lead], quota: { servers: 1 } } };
    const world = await startCrowded(4, { teams });
    await world.operator.run("deploy One --name squat --ttl 1h");
    await world.operator2.run("deploy One --name harmless --ttl 1h");
    await world.pass("2h", "5h");
    await world.lead.run("deploy One --name hopeful --wait");
    await world.pass("1m");
    expect(world.read(DEPLOYMENTS).match(/\w+(?= is .* overdue and holds)/g)).toEqual(["squat"]);
  });

  it("are told in the deploy form", async () => {
    const { operator } = await startCrowded(1, { leases: { default: "8h", max: "12h" } });
    await operator.run("deploy");
    await operator.fill("Template", "One");
    expect(operator.sees()).toContain("at most 12h. Left empty, it is 8h.");
  });
});

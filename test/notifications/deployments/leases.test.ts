import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../../support/company.ts";
import { deployed, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const lease = (world, name = "lab1") => deployed(world, name, "OneServer --ttl 7d");
const about = (world, card) => world.replies(card).filter((reply) => reply.includes("lease of"));

describe("a lease", () => {
  it("counts down on the card, reminds the owner once, and is extended by one click", async () => {
    const world = await startWorld();
    const card = await lease(world);
    await world.pass("4d");
    expect(world.text(card)).toContain("Lease: 3 days left");
    expect(about(world, card)).toEqual([]);

    await world.pass("2d", "1h");
    const reminder = world.slack.thread(card).at(-1);
    expect(about(world, card)).toHaveLength(1);
    expect(reminder.mentions).toEqual([USERS.operator]);
    expect(world.text(reminder)).toContain("[Extend] [Tear down]");

    const refused = await world.viewer.click(reminder, "Extend");
    expect(refused.text).toContain("needs the operator role");
    expect(refused.message.threadTs).toBe(card.ts);
    await world.operator.click(reminder, "Extend");
    expect((await world.operator.click(reminder, "Extend")).text).toContain("extended already");
    await world.operator.run("extend lab1 --by 3d --dry-run");
    await world.operator.run("extend lab1 --by 3d", { twice: true });
    expect(world.text(card)).toContain("until 2027-03-18 09:00 UTC");
  });

  it("ends in an ordinary request, which needs a yes even where teardowns need none", async () => {
    const world = await startWorld({ config: { approvals: { required: { teardown: 0 } } } });
    const card = await lease(world);
    await world.pass("7d", "1m", "1m");
    const request = world.find(DEPLOYMENTS, "Approval needed: Tear down lab1");
    expect(world.text(request)).toMatch(/Requested by the bot.*Its lease has ended/s);
    expect(request.mentions).toContain(USERS.operator);
    expect(sent(world.appliance)).toHaveLength(1);

    await world.approver.click(request, "Approve");
    expect((await world.operator.run("extend lab1 --by 1d")).text).toContain("too late to extend");
    await world.pass("11m");
    expect(world.replies(card).at(-1)).toContain("@operator lab1 is torn down");
  });

  it("that nobody answers leaves the deployment standing, and does not nag", async () => {
    const world = await startWorld();
    await lease(world);
    await world.pass("7d", "5h", "1d", "30d");
    expect(world.read(DEPLOYMENTS).match(/Requested by the bot/g)).toHaveLength(1);
    expect(world.appliance.deployment("lab1").status).toBe("complete");

    await world.operator.run("extend lab1 --by 1d");
    const expired = world.find(DEPLOYMENTS, "Requested by the bot");
    expect((await world.operator2.click(expired, "Request again")).text).toContain(
      "has been extended",
    );
  });

  it("that ends while the deployment is busy says so once, and asks when it is free", async () => {
    const world = await startWorld();
    await world.operator.run("deploy OneServer --name lab1 --ttl 2m");
    await world.pass("3m", "1m", "7m");
    expect(world.read(DEPLOYMENTS).match(/has ended, but it is busy/g)).toHaveLength(1);
    expect(world.read(DEPLOYMENTS)).toContain("Requested by the bot");
  });

  it("withdraws its request when it is extended", async () => {
    const world = await startWorld();
    await lease(world);
    await world.pass("8d");
    const request = world.find(DEPLOYMENTS, "Approval needed");
    expect((await world.operator.run("extend lab1 --by 1d")).text).toContain(
      "ends 2027-03-10 09:11 UTC",
    );
    expect(world.text(request)).toMatch(/Withdrawn.*The lease was extended/s);
  });

  it("withdraws its request however often that was raised again, and no other", async () => {
    const world = await startWorld();
    await lease(world);
    await world.pass("8d");
    for (const _ of [1, 2]) {
      const request = world.find(DEPLOYMENTS, "Approval needed");
      await world.pass("5h");
      await world.operator2.click(request, "Request again");
    }
    const repeat = world.find(DEPLOYMENTS, "Approval needed");
    await world.operator.run("extend lab1 --by 1d");
    expect(world.text(repeat)).toMatch(/Withdrawn.*The lease was extended/s);

    await world.operator2.run("teardown lab1");
    expect((await world.operator.run("extend lab1 --by 1d")).text).toContain(
      "The teardown that @operator2 asked for still stands.",
    );
  });

  it("waits out a dead appliance, and says once why it cannot ask for a protected deployment", async () => {
    const world = await startWorld();
    const card = await lease(world, "prod-lab");
    await world.appliance.unplug();
    await world.pass("8d");
    expect(about(world, card)).toEqual([]);
    await world.appliance.plugIn();
    await world.pass("1m", "1m");
    expect(about(world, card)).toEqual([
      expect.stringMatching(/cannot request its teardown.*protected/),
    ]);
  });
});

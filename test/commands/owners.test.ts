import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { STORAGE, startCrowded } from "../support/crowded.ts";
import { requested } from "../support/steps.ts";

const lastOffer = ({ slack }) =>
  slack.allMessages().findLast(({ text }) => text.includes("offers you"));
const tracked = async (world, name) =>
  (await world.bot.services.store.deployments.list("lab")).find((each) => each.name === name);

describe("claim", () => {
  it("takes what is nobody's, once, and within the quota", async () => {
    const teams = { storage: { members: [USERS.operator2], quota: { servers: 1 } } };
    const world = await startCrowded(2, { quota: { servers: 2 }, teams });
    const { operator, operator2, lead } = world;
    expect((await operator.run("claim prod-db --dry-run")).text).toContain(
      "would have a new owner",
    );
    const answers = await Promise.all([operator, lead].map((each) => each.run("claim prod-db")));
    expect(answers.map(({ text }) => /is yours\./.test(text)).sort()).toEqual([false, true]);
    expect((await operator2.run("claim prod-db")).text).toContain("belongs to @");

    expect((await operator2.run("claim build-farm")).text).toContain(
      "The quota of the team storage is 1 server",
    );
    const card = await requested(
      world,
      "claim build-farm --override --reason it is ours",
      operator2,
    );
    expect((await tracked(world, "build-farm")).owner).toBeUndefined();
    await world.approver.click(card, "Approve");
    expect(await tracked(world, "build-farm")).toMatchObject({
      owner: USERS.operator2,
      team: "storage",
    });
    expect(world.appliance.writes()).toEqual([]);
  });
});

describe("give", () => {
  it("changes nothing until the right person accepts, with quota, and the lease goes along", async () => {
    const teams = {
      storage: { members: [USERS.lead], channel: STORAGE },
      web: { members: [USERS.lead], quota: { servers: 1 } },
    };
    const world = await startCrowded(2, { teams });
    const { operator, operator2, lead } = world;
    await operator.run("deploy TwoServers --name web1 --ttl 3d");
    await world.pass("11m");
    const { lease } = await tracked(world, "web1");
    const refusals = [
      [operator2, "web1 @lead", "Only its owner or an admin"],
      [operator, "web1 @viewer", "lack the operator role"],
      [operator, "web1 lead", "pick them from Slack's list"],
      [operator, "web1 @lead @admin", "one person"],
      [operator, "web1 @operator", "theirs already"],
    ];
    for (const [who, rest, words] of refusals)
      expect((await who.run(`give ${rest}`)).text).toContain(words);

    await operator.run("give web1 @operator2");
    const replaced = lastOffer(world);
    await operator.run("give web1 to @lead");
    expect((await operator2.click(replaced, "Accept")).text).toContain("not on offer to you");
    expect((await lead.run("mine")).text).toMatch(/Offered to you[\s\S]*web1/);
    const { message: which } = await lead.click(lastOffer(world), "Accept");
    expect((await lead.click(which, "web")).text).toMatch(/quota of the team web.*claim web1/);
    expect((await tracked(world, "web1")).owner).toBe(USERS.operator);
    await lead.click(which, "storage");
    expect(await tracked(world, "web1")).toMatchObject({
      owner: USERS.lead,
      team: "storage",
      lease,
    });
    expect(world.read(STORAGE)).toContain("web1 now belongs to @lead, for the team storage");
    expect(world.text(world.find(STORAGE, "Complete"))).toMatch(
      /Taken over by @lead.*Team storage/,
    );
    expect((await operator.run("mine")).text).not.toContain("web1");
  });

  it("hides no teardown that is on its way, and tells the new owner what becomes of it", async () => {
    const teams = { web: { members: [USERS.operator2], approvers: [USERS.approver2] } };
    const world = await startCrowded(1, { teams });
    await world.operator.run("deploy One --name web1 --ttl 1h");
    await world.pass("11m", "1h");
    await world.operator.run("give web1 @operator2");
    const warning = "The teardown that the bot asked for still stands";
    expect(world.text(lastOffer(world))).toContain(warning);
    expect((await world.operator2.click(lastOffer(world), "Accept")).text).toContain(warning);
    const vote = await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
    expect(vote.text).toContain("Only the approvers of the team web");
    await world.pass("4h");
    expect(world.read(DEPLOYMENTS)).toContain("@operator2 The request to tear down web1 expired");
  });

  it("can be declined, expires, and lets an admin pass on what a leaver owned", async () => {
    const world = await startCrowded(2, { digest: { cron: "0 9 * * *", channel: DEPLOYMENTS } });
    const { operator, operator2, admin } = world;
    await operator.run("deploy One --name web1");
    await world.pass("11m");
    const offer = async (person) => {
      await person.run("give web1 @operator2");
      return lastOffer(world);
    };
    const declined = await offer(operator);
    expect((await admin.click(declined, "Decline")).text).toContain("not on offer to you");
    await operator2.click(declined, "Decline");
    expect((await operator2.click(declined, "Accept")).text).toContain("not on offer to you");
    const old = await offer(operator);
    world.slack.setUser(USERS.operator, { deleted: true });
    await world.pass("7d");
    expect((await operator2.click(old, "Accept")).text).toContain("not on offer to you");
    expect(world.read(DEPLOYMENTS)).toMatch(/Owners who have left[\s\S]*web1/);
    await operator2.click(await offer(admin), "Accept");
    expect((await tracked(world, "web1")).owner).toBe(USERS.operator2);
  });
});

import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { made, startCrowded, vacate } from "../support/crowded.ts";

const cardOf = (world, name) =>
  world.slack
    .messages(DEPLOYMENTS)
    .findLast(({ text, threadTs }) => !threadTs && text.includes(`Deploy ${name}`));
const questions = ({ appliance }) =>
  appliance.requests.filter(({ path }) => path.includes("/filter/")).length;

describe("the queue", () => {
  it("serves in order, whole, and lets nothing pass the front", async () => {
    const world = await startCrowded(3);
    const { operator, operator2, lead } = world;
    await operator.run("deploy TwoServers --name holder --wait");
    const refused = await operator2.run("deploy Three --name large");
    expect(refused.text).toContain("only 1 can be had");
    expect((await operator2.click(refused.message, "Wait in the queue")).text).toContain("queue");
    await world.pass("11m");
    const ahead = "1 deploy is waiting for servers ahead of it (/asm queue).";
    for (const [jump, wayOn] of [
      ["deploy One", "--wait joins the queue"],
      ["scale holder --add Server --host more", "Try again when the queue is empty"],
    ])
      expect((await lead.run(jump)).text).toContain(`${ahead} ${wayOn}`);
    world.jump("-2h");
    await lead.run("deploy One --name small --wait");
    await lead.run("deploy One --name last --wait");
    expect((await lead.run("queue")).text).toMatch(
      /1\. large.* · 3 servers · @operator2[\s\S]*2\. small[\s\S]*3\. last/,
    );
    expect(cardOf(world, "last").text).toMatch(/^Number 3 in the queue/);
    await lead.click(cardOf(world, "small"), "Withdraw");
    expect(cardOf(world, "last").text).toMatch(/^Number 2 in the queue/);

    await world.restart();
    const before = questions(world);
    await world.pass("15s");
    expect(questions(world) - before, "of the front alone").toBe(1);
    await vacate(world, "holder");
    expect(made(world)).toEqual(["holder", "large"]);
    await world.pass("11m");
    await vacate(world, "large");
    expect(made(world)).toEqual(["holder", "large", "last"]);
    expect((await lead.run("queue")).text).toContain("Nobody is waiting");
  });

  it("refuses what can never fit, and gives up on the rest in the end", async () => {
    const world = await startCrowded(0, { queue: { expireAfter: "2d" } });
    const components = Array.from({ length: 40 }, (_, n) => ({ name: `Server ${n}` }));
    world.appliance.addTemplate({ name: "Huge", components });
    expect((await world.operator.run("deploy Huge --wait")).text).toMatch(
      /40 servers.*could ever take/,
    );
    expect((await world.operator.run("scale build-farm --add Host")).text).toMatch(
      /all are in use.*Try again when one is free/,
    );
    expect(world.appliance.writes()).toEqual([]);
    expect((await world.operator.run("deploy One --wait --dry-run")).text).toContain(
      "would wait in the queue",
    );
    expect((await world.operator.run("deploy One --wait --at in 9d")).text).toContain(
      "It joins the queue at its time",
    );
    await world.operator.run("deploy One --name patient --wait");
    await world.pass("47h");
    expect(cardOf(world, "patient").text).toMatch(/^Number 1/);
    await world.pass("1h");
    expect(cardOf(world, "patient").text).toMatch(/^Expired/);
  });

  it("refuses what a pool is too small for, where the pool lists its members", async () => {
    const world = await startCrowded(0, {}, { appliances: { lab: { product: "powerflex-4" } } });
    const { operator, appliance } = world;
    const parameters = [{ id: "server_pool", value: "1" }];
    const components = ["A", "B"].map((name) => ({ name, parameters }));
    appliance.addTemplate({ name: "Pooled", components });
    const plan = async (more = "") =>
      (await operator.run(`deploy Pooled --wait --dry-run ${more}`)).text;
    expect(await plan(), "no member is listed").toContain("would wait in the queue");

    const { refId } = appliance.devices().find(({ deviceType }) => /Server/.test(deviceType));
    appliance.editDevice(refId, { deviceGroupList: { deviceGroup: [{ groupSeqId: 1 }] } });
    const never = "It needs 2 servers from the pool Staging, which has only 1.";
    expect((await operator.run("deploy Pooled --wait")).text).toContain(never);
    expect((await operator.run("capacity Pooled")).text).toContain(`can never fit. ${never}`);
    expect(await plan("--set B.server_pool=-1")).toContain("would wait in the queue");
    expect((await operator.run("queue")).text).toContain("Nobody is waiting");
  });

  it("is offered by Request again too, which asks whose it is", async () => {
    const teams = { disk: { members: [USERS.lead] }, web: { members: [USERS.lead] } };
    const world = await startCrowded(2, { teams });
    const { operator, lead } = world;
    await operator.run("deploy One --name late --at in 1h");
    await operator.run("deploy TwoServers --name quick");
    await world.pass("61m");
    const which = await lead.click(cardOf(world, "late"), "Request again");
    const full = await lead.click(which.message, "web");
    await lead.click(full.message, "Wait in the queue");
    expect((await lead.run("queue")).text).toMatch(/1\. late · 1 server · @lead for web/);
  });

  it("is not held up by one that its own quota blocks, which keeps its turn", async () => {
    const world = await startCrowded(3, { quota: { servers: 2 } });
    const { operator, operator2 } = world;
    await operator.run("deploy TwoServers --name own");
    await operator.click(
      (await operator.run("deploy One --name blocked")).message,
      "Wait in the queue",
    );
    await operator2.run("deploy One --name passing");
    await world.lead.run("deploy TwoServers --name behind --wait");
    await world.pass("11m");
    expect(world.text(cardOf(world, "blocked"))).toContain("with 2 taken (own: 2)");
    await vacate(world, "own");
    expect(made(world)).toEqual(["own", "passing", "blocked"]);
  });

  it("asks for approval at the front, and keeps the place for one expireAfter", async () => {
    const world = await startCrowded(0, { approvals: { required: { deploy: 1 } } });
    const { operator, operator2, approver, appliance } = world;
    await operator.run("deploy One --name ignored --wait");
    await operator2.run("deploy One --name wanted --wait");
    await world.pass("2d");
    expect(world.read(DEPLOYMENTS)).not.toContain(`Approve`);
    appliance.addDevices(2);
    await world.pass("15s", "3h");
    expect(world.replies(cardOf(world, "ignored"))[0]).toMatch(/front of the queue.*@approver/);
    expect(cardOf(world, "wanted").text).toMatch(/^Number 2/);
    await world.pass("1h", "15s");
    expect(cardOf(world, "ignored").text).toMatch(/^Expired/);

    const taken = appliance.startDeployment({ name: "from-the-web", template: "TwoServers" });
    await approver.click(cardOf(world, "wanted"), "Approve");
    expect(cardOf(world, "wanted").text, "its servers went meanwhile").toMatch(/^Number 1/);
    await world.pass("11m");
    await vacate(world, taken.deploymentName);
    expect(made(world), "and its yes with them").toEqual([]);
    await approver.click(cardOf(world, "wanted"), "Approve");
    expect(made(world)).toEqual(["wanted"]);
  });

  it("stands still in a freeze, and sends nothing that a restore has brought back", async () => {
    const world = await startCrowded(0);
    const { operator, oncall } = world;
    await operator.run("deploy One --name withdrawn --wait");
    await operator.run("deploy One --name frozen --wait");
    await oncall.run("freeze --for 1d --reason audit");
    const restore = await world.backUp();
    await operator.click(cardOf(world, "withdrawn"), "Withdraw");
    world.appliance.addDevices(2);
    await world.pass("15s");
    expect(made(world)).toEqual([]);
    await restore();
    await world.pass("1d", "15s");
    expect(made(world)).toEqual(["frozen"]);
  });

  it("drops one whose requester has left, and counts for itself where the appliance cannot", async () => {
    const world = await startCrowded(0);
    world.appliance.inject({ path: /filter/, fault: { kind: "status", status: 404 } });
    await world.operator.run("deploy One --name orphan --wait");
    await world.operator2.run("deploy One --name next --wait");
    await world.pass("15s");
    expect(made(world)).toEqual([]);
    world.slack.setUser(USERS.operator, { deleted: true });
    world.appliance.addDevices(1);
    await world.pass("15s");
    expect(made(world)).toEqual(["next"]);
  });
});

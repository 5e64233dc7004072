import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../../support/company.ts";
import { made, STORAGE, STORAGE_GROUP, startCrowded, vacate } from "../../support/crowded.ts";
import { requested } from "../../support/steps.ts";

const storage = { members: [STORAGE_GROUP, USERS.lead], quota: { servers: 4 } };

describe("a quota", () => {
  it("counts what runs, has failed, is scheduled, awaits approval or is unknown", async () => {
    const approvals = { required: { "scale-up": 1 } };
    const world = await startCrowded(12, { quota: { servers: 5 }, approvals });
    const { operator, appliance } = world;
    await operator.run("deploy OneServer --name up");
    appliance.failNextDeployment();
    await operator.run("deploy One --name broken");
    await world.pass("11m");
    await operator.run("deploy One --name later --at in 2d");
    await operator.run("scale up --add Server --host more");
    appliance.inject({ method: "POST", path: /Deployment$/, times: 1, fault: { kind: "reset" } });
    await operator.run("deploy One --name lost");
    await world.pass("5m");
    expect(world.read(DEPLOYMENTS)).toContain("Outcome unknown: Deploy lost");

    const { text } = await operator.run("deploy One --name sixth");
    expect(text).toMatch(/quota of a person in no team is 5 servers, with 5 taken.* needs 1 more/);
    for (const each of ["up: 2", "broken: 1", "later: 1", "lost: 1", "--override"])
      expect(text).toContain(each);
    await world.operator2.run("deploy One --name theirs");
    expect(made(world)).toEqual(["up", "broken", "theirs"]);
  });

  it("holds for a team together, at the same instant, and frees what is given back", async () => {
    const world = await startCrowded(12, { teams: { storage } });
    const people = [world.operator, world.lead];
    await Promise.all(
      [0, 1, 2, 3, 4, 5].map((n) => people[n % 2].run(`deploy TwoServers --name d${n}`)),
    );
    expect(made(world)).toHaveLength(2);
    await world.pass("11m");
    const [first] = made(world);
    const scaled = await world.operator2.run(`scale ${first} --add Server --host more`);
    expect(scaled.text, "whoever asks").toContain("The quota of the team storage is 4 servers");
    expect((await world.lead.run("scale build-farm --add Host --host more")).text).toContain(
      "claim build-farm",
    );
    await vacate(world, first);
    await world.lead.run("deploy TwoServers --name again");
    expect(made(world).at(-1)).toBe("again");
  });

  it("is passed only on an approver's yes, with the rule on the card and in the trail", async () => {
    const world = await startCrowded(8, { quota: { servers: 2 } });
    const { operator } = world;
    await operator.run("deploy TwoServers --name first --at in 1h");
    expect((await operator.run("deploy One --override")).text).toContain("--reason");
    expect((await operator.run("deploy Three --wait")).text).toContain("can never fit");
    const card = await requested(world, "deploy One --name extra --override --reason a demo");
    expect(world.text(card)).toMatch(/Exception asked for.*2 servers, with 2 taken \(first: 2\)/);
    await world.pass("61m");
    expect(made(world), "the later request does not crowd out the first").toEqual(["first"]);
    await world.approver.click(card, "Approve");
    expect(made(world)).toEqual(["first", "extra"]);
    const asked = (await world.audit()).find(
      (each) => each.target === "extra" && each.outcome === "requested",
    );
    expect(asked.detail).toMatch(/Reason: a demo\. Override: The quota of/);

    await world.operator2.run("deploy One --name within --override --reason just in case");
    expect(made(world).at(-1), "what breaks no rule needs no exception").toBe("within");
    const kept = await operator.run("teardown prod-db --override --reason please");
    expect(kept.text).toContain("is protected");
  });

  it("is checked again before sending, and counts what is older than the teams", async () => {
    const world = await startCrowded(8);
    await world.operator.run("deploy TwoServers --name old");
    await world.operator.run("deploy Three --name held --at in 1h");
    await world.restart({ teams: { storage } });
    await world.pass("61m");
    expect(world.read(DEPLOYMENTS)).toMatch(
      /Stale: Deploy held[\s\S]*storage is 4 servers, with 2 taken \(old: 2\)/,
    );
    expect(made(world)).toEqual(["old"]);
  });
});

describe("a team", () => {
  const teams = {
    storage: { ...storage, approvers: [USERS.approver2], channel: STORAGE },
    web: { members: [USERS.lead] },
  };

  it("has its cards in its channel, and only its approvers vote, whoever asks", async () => {
    const world = await startCrowded(4, { teams });
    expect((await world.operator.run("deploy One --name disk")).text).toContain("#storage");
    await world.pass("11m");
    await world.operator2.run("teardown disk");
    const card = world.find(STORAGE, "Approval needed");
    expect(world.read(DEPLOYMENTS)).not.toContain("disk");
    expect(world.text(card)).toContain("from @approver2");
    for (const label of ["Approve", "Deny"])
      expect((await world.approver.click(card, label)).text).toContain(
        "Only the approvers of the team storage",
      );
    expect((await world.approver.run("mine")).text).not.toContain("disk");
    await world.approver2.click(card, "Approve");
    expect(card.text).toMatch(/^Running/);
  });

  it("must give its own yes to a change that reaches others' deployments too", async () => {
    const web = { members: [USERS.operator2], approvers: [USERS.approver] };
    const world = await startCrowded(4, { teams: { ...teams, web } });
    const { admin, approver, approver2, lead, appliance } = world;
    await world.operator.run("deploy One --name disk");
    await world.operator2.run("deploy One --name site");
    await world.pass("11m");
    for (const name of ["disk", "site"]) {
      const [{ refId }] = appliance.deployment(name).deploymentDevice;
      appliance.editDevice(refId, { compliance: "NONCOMPLIANT", health: "YELLOW" });
    }
    await world.pass("2m");
    const flash = "firmware update --in-use --health yellow --at in 1h";
    const card = await requested(world, flash, admin);
    expect(world.text(card)).toMatch(/each of the teams .*storage \(@approver2\)/);
    expect((await lead.click(card, "Approve")).text).toContain("Only the approvers of the team");
    expect((await approver.click(card, "Approve")).text).toContain("It needs 1 more approval");
    expect(world.text(card)).toContain("Needs 1 more approval from @approver2");
    expect((await approver2.run("mine")).text).toContain("1 of 2 approvals");
    await approver2.click(card, "Approve");
    expect(card.text).toMatch(/^Scheduled/);

    const both = { ...web, approvers: [USERS.approver, USERS.approver2] };
    const unled = { ...teams.storage, approvers: [USERS.viewer] };
    await world.restart({ teams: { storage: unled, web: both } });
    await world.pass("61m");
    expect(card.text).toMatch(/^Stale.*an approver of the team storage/);
    expect((await admin.run(flash)).text).toContain("the team storage has 0 approvers");
  });

  it("loses a yes whose giver it no longer names, and refuses what nobody could approve", async () => {
    const world = await startCrowded(4, { teams });
    await world.operator.run("deploy One --name disk");
    await world.pass("11m");
    await world.operator.run("teardown disk --at in 1h");
    await world.approver2.click(world.find(STORAGE, "Approval needed"), "Approve");
    await world.restart({ teams: { storage: { ...teams.storage, approvers: [USERS.lead] } } });
    await world.pass("61m");
    expect(world.read(STORAGE)).toContain("no longer an approver");
    expect((await world.lead.run("teardown disk")).text).toContain(
      "the team storage has 0 approvers besides you",
    );
    expect(world.appliance.destroyed()).toEqual([]);
  });

  it("is asked of someone who is in several, and cannot be borrowed", async () => {
    const world = await startCrowded(4, { teams });
    const { lead, operator2 } = world;
    expect((await operator2.run("deploy One --team storage")).text).toContain(
      "not in the team storage",
    );
    expect((await lead.run("deploy One --team constructor")).text).toContain("There is no team");
    const { message } = await lead.run("deploy One --name site");
    expect(made(world)).toEqual([]);
    await lead.click(message, "web");
    expect((await lead.click(message, "storage")).text).toContain("sent already");
    await lead.run("deploy One --name disk --team STORAGE");
    expect([world.read(DEPLOYMENTS), world.read(STORAGE)]).toEqual([
      expect.not.stringContaining("disk"),
      expect.stringContaining("disk"),
    ]);
    expect(made(world)).toEqual(["site", "disk"]);
  });
});

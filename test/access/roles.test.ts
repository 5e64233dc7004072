import { describe, expect, it } from "vitest";
import { CATALOG } from "../../src/commands/catalog.ts";
import { APPROVER_GROUP, baseConfig, USERS } from "../support/company.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

describe("roles", () => {
  it("let someone without one run help and whoami, and nothing else", async () => {
    const world = await startWorld({ config: { roles: {} } });
    const gated = CATALOG.commands.filter(({ name }) => name !== "help" && name !== "whoami");
    for (const { examples, role } of gated) {
      expect((await world.admin.run(examples[0])).text).toContain(`needs the ${role} role`);
    }
    expect((await world.admin.run("whoami")).text).toContain("You have no role");
    expect((await world.admin.run("help")).text).not.toMatch(/deploy|status|template/);
    expect((await world.audit()).map(({ action, outcome }) => [action, outcome])).toEqual(
      gated.map(({ name }) => [name, "refused (forbidden)"]),
    );
  });

  it("decide what help lists", async () => {
    const { viewer, operator, admin } = await startWorld();
    expect((await viewer.run("help")).text).not.toMatch(/teardown|audit/);
    expect((await viewer.run("help teardown")).text).toContain("needs the operator role");
    expect((await operator.run("help")).text).toMatch(/teardown DEPLOYMENT/);
    expect((await operator.run("help")).text).not.toMatch(/audit|forget/);
    expect((await operator.run("help teardown")).text).toContain("--keep storage,cluster");
    expect((await admin.run("help")).text).toMatch(/teardown.*forget.*audit/s);
  });

  it("give an admin operator and oncall, everyone viewer, and nobody approver unasked", async () => {
    const world = await startWorld({ config: { roles: { ...baseConfig().roles, viewer: [] } } });
    const rolesOf = async (person) => (await person.run("whoami")).text.match(/(?<=• )\w+/g);
    expect(await rolesOf(world.admin)).toEqual(["viewer", "operator", "oncall", "admin"]);
    expect(await rolesOf(world.approver2)).toEqual(["viewer", "approver"]);
    expect(await rolesOf(world.viewer)).toBeNull();
  });

  it("leave guests and people from other companies out of everyone", async () => {
    const { viewer, guest, stranger } = await startWorld();
    expect((await viewer.run("status")).text).toContain("6 deployments");
    expect((await guest.run("status")).text).toContain("needs the viewer role");
    expect((await stranger.run("status")).text).toContain("needs the viewer role");
  });

  it("follow a user group within a minute, with one look-up meanwhile", async () => {
    const world = await startWorld();
    const lookUps = () => world.slack.calls.filter(({ args }) => args.usergroup === APPROVER_GROUP);
    await world.approver2.run("whoami");
    world.slack.setGroup(APPROVER_GROUP, []);
    expect((await world.approver2.run("whoami")).text).toContain("• approver");
    expect(lookUps()).toHaveLength(1);
    world.skip("61s");
    expect((await world.approver2.run("whoami")).text).not.toContain("• approver");
  });

  it("are never granted by a look-up that fails", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm");
    world.skip("2m");
    world.slack.setScopes(["commands", "chat:write"]);

    expect((await world.approver2.click(request, "Approve")).text).toContain(
      "Slack did not tell me",
    );
    expect((await world.viewer.run("status")).text).toContain("Slack did not tell me");
    expect((await world.operator.run("status")).text).toContain("6 deployments");
    expect(sent(world.appliance)).toEqual([]);
  });

  it("are checked again when a form is submitted", async () => {
    const world = await startWorld({ config: { roles: { operator: [APPROVER_GROUP] } } });
    await world.approver2.run("deploy");
    await world.approver2.fill("Template", "TwoServers");
    world.slack.setGroup(APPROVER_GROUP, [USERS.viewer]);
    world.skip("2m");

    await world.approver2.submit();
    expect(world.approver2.sees()).toContain("needs the operator role");
    expect(sent(world.appliance)).toEqual([]);
  });
});

import { describe, expect, it } from "vitest";
import { APPROVER_GROUP, ONCALL_GROUP, USERS, workspace } from "../support/company.ts";
import { callsOf } from "../support/fault-steps.ts";
import { startWorld } from "../support/world.ts";

const method = "usergroups.users.list";
const roles = { approver: [APPROVER_GROUP] };

describe("a group's look-up", () => {
  it("is not repeated at once when it fails, and grants nothing meanwhile", async () => {
    const world = await startWorld({ config: { roles } });
    world.slack.inject({ method, fault: { kind: "http", status: 503 } });
    for (let n = 0; n < 3; n++) {
      expect((await world.approver2.run("status")).text).toContain("Slack did not tell me");
    }
    expect(callsOf(world, method)).toHaveLength(1);
    world.skip("15s");
    expect((await world.approver2.run("status")).text).toContain("in progress");
  });

  it("waits for as long as Slack asks, and so do those of other groups", async () => {
    const world = await startWorld({
      config: { roles: { viewer: [ONCALL_GROUP, APPROVER_GROUP] } },
    });
    world.slack.inject({ method, fault: { kind: "rate-limit", retryAfter: 40 } });
    for (const length of ["1s", "39s"]) {
      world.skip(length);
      expect((await world.approver2.run("status")).text).toContain("Slack did not tell me");
    }
    expect(callsOf(world, method)).toHaveLength(1);
    world.skip("1s");
    expect((await world.approver2.run("status")).text).toContain("in progress");
  });

  it("names the workspace for an org-wide token, and finds nobody in a disabled group", async () => {
    const disabled = { id: "S0OLD", members: [USERS.viewer], disabled: true };
    const world = await startWorld({
      config: { roles: { ...roles, viewer: "everyone", operator: disabled.id } },
      slack: { orgWide: true, groups: [...workspace().groups, disabled] },
    });
    expect((await world.approver2.run("whoami")).text).toContain("• approver");
    expect((await world.viewer.run("status")).text).toContain("in progress");
    expect((await world.stranger.run("status")).text).toContain("which you do not have");
    expect((await world.viewer.run("retry prod-db")).text).toContain("which you do not have");
  });
});

it("counts a minute of roles and of commands truly when the clock is set back", async () => {
  const world = await startWorld({ config: { roles, limits: { commandsPerMinute: 1 } } });
  const whoami = async () => (await world.approver2.run("whoami")).text;
  expect(await whoami()).toContain("• approver");
  world.slack.setGroup(APPROVER_GROUP, []);
  world.jump("2h");
  expect(await whoami()).toContain("Try again in 1");
  world.jump("-3h");
  world.skip("61s");
  expect(await whoami()).toContain("You have no role");
});

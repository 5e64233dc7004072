import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const TWO = { approvals: { required: { teardown: 2 } } };

/** `first` has approved, and the lead's vote is all that is missing. */
async function halfApproved(first, slack) {
  const world = await startWorld({ config: TWO, slack });
  const request = await requested(world, "teardown build-farm");
  await world[first].click(request, "Approve");
  return { world, finish: () => world.lead.click(request, "Approve") };
}

describe("a deactivated account", () => {
  it.each([
    ["an approver named by id", "approver", "approver"],
    ["an approver in a group", "approver2", "approver2"],
    ["the requester", "approver", "operator"],
  ])("of %s stops the change", async (_who, first, leaver) => {
    const { world, finish } = await halfApproved(first);
    world.slack.setUser(USERS[leaver], { deleted: true });
    await finish();
    expect(sent(world.appliance)).toEqual([]);
    expect(world.read(DEPLOYMENTS)).toContain("account is deactivated");
  });

  it("is not counted among those who could approve", async () => {
    const world = await startWorld({ config: TWO });
    for (const id of [USERS.approver, USERS.approver2]) world.slack.setUser(id, { deleted: true });
    world.skip("61s");
    expect((await world.operator.run("teardown build-farm")).text).toContain("has 1 approver");
  });

  it("is ruled out before the change is sent, which waits until Slack answers", async () => {
    const { world, finish } = await halfApproved("approver");
    const fault = { kind: "http", status: 503 };
    world.slack.inject({ method: "users.info", times: Infinity, fault });
    await finish();
    expect(sent(world.appliance)).toEqual([]);
    world.slack.clearFaults();
    await world.pass("20s");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("cannot be seen without users:read, and that holds nothing up", async () => {
    const scopes = ["commands", "chat:write", "channels:history"];
    const { world, finish } = await halfApproved("approver", { scopes });
    await finish();
    expect(sent(world.appliance)).toHaveLength(1);
  });
});

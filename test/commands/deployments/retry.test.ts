import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../../support/company.ts";
import { requested, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const set = (world, name, fields) =>
  world.appliance.editDeployment(name, (deployment) => Object.assign(deployment, fields));

describe("a retry", () => {
  it("rebuilds nothing that works, or that someone was tearing down", async () => {
    const world = await startWorld();
    const cases = [
      [{ status: "service_mode" }, "is in service mode, so there is nothing to retry"],
      [{ status: "lifecycle_mode" }, "is in lifecycle mode, so there is nothing to retry"],
      [{ status: "error", teardown: true }, "was a teardown, and a retry would build again"],
    ];
    for (const [fields, words] of cases) {
      set(world, "build-farm", { ...fields, canRetry: true });
      expect((await world.operator.run("retry build-farm")).text).toContain(words);
    }
    const edit = await world.operator.run("deployment edit build-farm --description Broken");
    expect(edit.text, "which would let a retry through").toContain("would erase the sign of that");
    const scaleUp = async () => (await world.operator.run("scale build-farm --add Host")).text;
    expect(await scaleUp(), "which is sent as a retry").toContain("Request the teardown again");
    set(world, "build-farm", { status: "service_mode", teardown: false });
    expect(await scaleUp()).toContain("is in service mode");
    expect(sent(world.appliance)).toEqual([]);
  });

  it("gives way to the teardown after one that failed, whatever the flags say by then", async () => {
    const world = await startWorld({ appliances: { lab: { runMs: 36_000_000 } } });
    await world.approver.click(await requested(world, "teardown build-farm"), "Approve");
    await world.pass("61m");
    set(world, "build-farm", { status: "error", teardown: false, canRetry: true, canDelete: true });
    await world.pass("3m");
    expect(world.read(DEPLOYMENTS)).toMatch(/The teardown of build-farm failed[^❌]*\[Tear down\]/);

    const { text, message } = await world.operator.run("retry build-farm");
    expect(text).toContain("Request the teardown again.");
    expect((await world.operator.click(message, "Tear down")).text).toContain(
      "waits for 1 approval",
    );
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("reinstalls no server that a neighbour uses, and keeps off a protected one's altogether", async () => {
    const world = await startWorld();
    for (const [name, other] of [
      ["near-prod", "prod-db"],
      ["near-farm", "build-farm"],
    ]) {
      const share = { with: other, types: ["SERVER"] };
      world.appliance.startDeployment({ name, template: "TwoServers", finished: true, share });
      set(world, name, { status: "error", canRetry: true });
    }
    const fail = (name, index) =>
      world.appliance.editDeployment(name, ({ deploymentDevice: rows }) => {
        for (const [at, row] of rows.entries()) row.status = at === index ? "error" : "complete";
      });
    await world.sweep();

    fail("near-prod", 1);
    expect((await world.operator.run("retry near-prod")).text).toContain("prod-db is protected");
    fail("near-farm", 0);
    expect((await world.operator.run("retry near-farm")).text).toContain("also used by build-farm");
    expect(sent(world.appliance)).toEqual([]);

    fail("near-farm", 1);
    expect((await world.operator.run("retry near-farm")).text).toContain("Started ");
    expect((await world.viewer.run("requests")).text).toMatch(/1 change running.*Retry near-farm/s);
  });
});

import { describe, expect, it, vi } from "vitest";
import { advanceQueue } from "../../src/operations/queue/advance.ts";
import { DEPLOYMENTS } from "../support/company.ts";
import { made, startCrowded } from "../support/crowded.ts";

const cardOf = (world, name) => world.find(DEPLOYMENTS, `Deploy ${name}`);

describe("the front of the queue", () => {
  it("calls up nothing that is withdrawn or expires while it is being checked", async () => {
    const world = await startCrowded(0, { queue: { expireAfter: "2d" } });
    const { services } = world.bot;
    for (const name of ["withdrawn", "expired"])
      await world.operator.run(`deploy One --name ${name} --wait`);
    world.appliance.addDevices(2);
    const during = (meanwhile) => async () => {
      await meanwhile();
      return { verdict: "agrees" };
    };
    const hear = vi
      .spyOn(services.witness, "hear")
      .mockImplementationOnce(
        during(() => world.operator.click(cardOf(world, "withdrawn"), "Withdraw")),
      )
      .mockImplementationOnce(during(() => world.skip("2d")));
    await advanceQueue(services, "lab", () => {});
    expect(made(world)).toEqual([]);
    expect(hear).toHaveBeenCalledTimes(2);
  });

  it("waits while a deploy that may have arrived has yet to show which servers it took", async () => {
    const world = await startCrowded(1);
    const { operator, appliance } = world;
    appliance.inject({ method: "POST", path: /Deployment$/, fault: { kind: "reset" } });
    await operator.run("deploy One --name unsure");
    appliance.clearFaults();
    await operator.run("deploy Three --name next --wait");
    appliance.addDevices(2);
    await world.pass("15s");
    expect(made(world)).toEqual([]);
    await world.pass("10m", "15s");
    expect(made(world)).toEqual(["next"]);
  });

  it("needs the locks and the approvals of now, not those of when it joined", async () => {
    const world = await startCrowded(0);
    const { operator, admin, appliance } = world;
    const parameters = [{ id: "server_select", type: "NODESELECTION" }];
    const components = [{ name: "A", parameters }, { name: "B" }];
    appliance.addTemplate({ name: "Picked", components });
    await operator.run("deploy Picked --name late --set A.server_select=NEW0001 --wait");
    const card = cardOf(world, "late");
    appliance.addDevice({ serviceTag: "NEW0001" });
    await world.pass("30s");
    await admin.run("firmware update NEW0001");
    appliance.addDevices(2);
    const flash = world.find(DEPLOYMENTS, "Approval needed");
    await world.restart({ approvals: { required: { deploy: 1 } } });
    expect(world.text(card)).toMatch(/^\S+ Number 1.*holds it/s);

    await admin.click(flash, "Withdraw");
    await world.pass("15s");
    expect(made(world)).toEqual([]);
    expect(world.text(card)).toContain("Approval needed");
  });
});

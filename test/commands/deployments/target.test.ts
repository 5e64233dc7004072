import { expect, it } from "vitest";
import { DEPLOYMENTS } from "../../support/company.ts";
import { requested, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

it("no plan is made of a deployment in an unknown status, or that changes under it", async () => {
  const { operator, appliance, bot } = await startWorld();
  const set = (fields) =>
    appliance.editDeployment("build-farm", (deployment) => Object.assign(deployment, fields));
  set({ status: "rebalancing" });
  expect((await operator.run("teardown build-farm")).text).toContain("a run that I do not know of");

  set({ status: "complete" });
  const { deployments } = bot.services.appliances[0].client;
  const { get } = deployments;
  deployments.get = async (id) => {
    deployments.get = get;
    const fetched = await deployments.get(id);
    set({ deploymentName: "keep-me" });
    return fetched;
  };
  expect((await operator.run("teardown build-farm")).text).toContain("changed while I was reading");
});

it.each(["powerflex-3", "powerflex-4"])("on %s, a yes cancels one run only", async (product) => {
  const config = { approvals: { required: { cancel: 1 } } };
  const world = await startWorld({ config, appliances: { lab: { product } } });
  world.appliance.failNextDeployment();
  world.appliance.startDeployment({ name: "web1", template: "OneServer" });
  await world.sweep();
  const first = await requested(world, "cancel web1");
  await world.pass("11m");
  world.appliance.retryDeployment("web1");
  await world.pass("1m");
  await world.approver.click(first, "Approve");
  expect(sent(world.appliance)).toHaveLength(0);

  const second = await requested(world, "cancel web1");
  await world.pass("3m");
  await world.approver.click(second, "Approve");
  expect(sent(world.appliance)).toHaveLength(1);
});

it("a yes to a firmware update lapses when the server is taken, or is being flashed", async () => {
  const world = await startWorld();
  const { appliance } = world;
  const taken = await requested(world, "firmware update RCK0011", world.admin);
  const flashed = await requested(world, "firmware update RCK0012", world.admin);
  const servers = ["RCK0011"];
  appliance.startDeployment({ name: "web1", template: "OneServer", finished: true, servers });
  appliance.setDeviceState("RCK0012", "UPDATING");
  for (const request of [taken, flashed]) await world.approver.click(request, "Approve");
  expect(sent(appliance)).toEqual([]);
  expect(world.read(DEPLOYMENTS)).toMatch(/rack-11 has changed.*rack-12 is being updated/s);
});

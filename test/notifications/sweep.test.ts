import { expect, it } from "vitest";
import { tendLeases } from "../../src/notifications/deployments/leases.ts";
import { asLeader } from "../../src/store/as-leader.ts";
import { DEPLOYMENTS } from "../support/company.ts";
import { deployed } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

it("a partial list removes no device, even as it brings a new one", async () => {
  const world = await startWorld();
  const { appliance } = world;
  const names = async () =>
    (await world.bot.services.store.devices.fleet("lab")).all.map(({ name }) => name);
  appliance.addDevice({ displayName: "newcomer" });
  appliance.inject({ path: "/ManagedDevice", fault: { kind: "missing-rows", rows: ["RCK0012"] } });
  await world.sweep();
  expect(await names()).toEqual(expect.arrayContaining(["newcomer", "rack-12"]));

  appliance.clearFaults();
  appliance.removeDevice("rack-12");
  await world.sweep();
  expect(await names()).not.toContain("rack-12");
});

it("a deployment that a list leaves out is not gone while it can be read", async () => {
  const world = await startWorld();
  const { deployments } = world.bot.services.appliances[0].client;
  const whole = await deployments.list();
  const items = whole.items.filter(({ name }) => name !== "build-farm");
  deployments.list = async () => ({ ...whole, items });
  await world.pass("1m");
  expect(world.read(DEPLOYMENTS)).toBe("");
});

it("a lease that is extended after a sweep has read it raises no teardown", async () => {
  const world = await startWorld();
  const { services } = world.bot;
  await deployed(world, "lab1", "OneServer --ttl 1h");
  world.skip("2h");
  const read = await services.store.deployments.list("lab");
  await world.operator.run("extend lab1 --by 1d");
  const store = { ...services.store, deployments: { list: async () => read } };
  await tendLeases({ ...services, store }, services.appliances[0], () => {});
  expect(await services.store.operations.open()).toEqual([]);
});

it("a replica that has lost its duty writes nothing of what it read", async () => {
  const store = (leads) => ({ lead: async () => leads, transaction: (work) => work() });
  const write = (leads) => asLeader(store(leads), "poll:lab").transaction(async () => "written");
  expect(await write(true)).toBe("written");
  await expect(write(false)).rejects.toThrow("taken over poll:lab");
});

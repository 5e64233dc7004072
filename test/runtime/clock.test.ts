import { expect, it } from "vitest";
import { ALERTS } from "../support/company.ts";
import { cardOf, deployed, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const logins = ({ requests }) => requests.filter(({ path }) => path.endsWith("/Authenticate"));

it("a pause after a refused login is as long as ever, whichever way the clock jumps", async () => {
  const world = await startWorld();
  world.appliance.setPassword("another");
  world.appliance.expireKeys();
  await world.pass("1s");
  const tried = logins(world.appliance).length;
  world.jump("1h");
  await world.pass("1s");
  expect(logins(world.appliance)).toHaveLength(tried);

  world.appliance.setPassword(world.appliance.password);
  world.appliance.setHealth("rack-12", "RED");
  world.jump("-2h");
  await world.pass("31s");
  expect(world.read(ALERTS)).toContain("rack-12 is red");
});

it("after a step back, a change that waits for the appliance goes, and a scheduled one waits", async () => {
  const world = await startWorld();
  await deployed(world, "web1");
  await world.approver.click(await requested(world, "teardown build-farm --at in 5m"), "Approve");
  const request = await requested(world, "teardown web1");
  world.appliance.inject({ fault: { kind: "status", status: 503 } });
  await world.approver.click(request, "Approve");
  world.appliance.clearFaults();
  const before = sent(world.appliance).length;

  world.jump("-1h");
  await world.pass("20s");
  const names = sent(world.appliance)
    .slice(before)
    .map(({ body }) => body.deploymentName);
  expect(names).toEqual(["web1"]);
  const { id } = world.appliance.deployment("web1");
  expect(await world.bot.services.store.operations.lastSent("lab", id)).toMatchObject({
    kind: "teardown",
  });
});

it("log lines keep coming after a step back", async () => {
  const world = await startWorld();
  await world.operator.run("deploy OneServer --name web1");
  await world.pass("1m");
  const batches = () => world.slack.thread(cardOf(world, "web1")).length;
  const before = batches();
  world.jump("-1h");
  world.appliance.editDeployment("web1", ({ jobDetails }) => {
    jobDetails.push({ ...jobDetails.at(-1), message: "One more" });
  });
  await world.pass("31s");
  expect(batches()).toBe(before + 1);
});

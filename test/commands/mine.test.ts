import { expect, it } from "vitest";
import { cardOf, deployed } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

it("answers what a person has, and what waits for them, without asking the appliance", async () => {
  const world = await startWorld();
  const { operator, operator2, approver, viewer } = world;
  const mine = async (person, flags = "") => (await person.run(`mine ${flags}`)).text;
  expect(await mine(operator)).toContain("You have no deployment, no open request");

  await deployed(world, "web1");
  await deployed(world, "web2", "TwoServers --ttl 3d");
  await operator.run("deploy TwoServers --name later --at tomorrow 9am");
  await operator.run("teardown web2");
  await operator2.run("teardown web1");
  world.appliance.setHealth("RCK0005", "RED");
  await world.pass("1m");

  const calls = world.appliance.requests.length;
  const { message, text } = await operator.run("mine");
  expect(world.appliance.requests).toHaveLength(calls);
  expect(message.text).toBe(
    "You have 1 request about your deployments, 1 request waiting, 1 scheduled change, 2 deployments.",
  );
  expect(text).toMatch(/Asked of your deployments\n.*Tear down web1.*asked by @operator2/);
  expect(text).toMatch(/Your requests\n.*Tear down web2 · 0 of 1 approval/);
  expect(text).toMatch(/Scheduled\n.*Deploy later.*to run 2027-03-02 08:00 UTC/);
  expect(text).toMatch(/✅ web2 .*lease: 3 days left.*\n🔴 web1 · rack-05 is red.*no lease/);
  expect(await mine(approver)).toContain("You have 2 votes to give.");
  expect(await mine(viewer)).not.toContain("web");

  // `extend` starts a lease where there is none, and the owner hears of it.
  expect((await operator2.run("extend web1 --by 2d --dry-run")).text).toContain("would start one");
  expect(await mine(operator)).toContain("no lease");
  const started = await operator2.run("extend web1 --by 2d --reason spring cleaning");
  expect(started.text).toContain("You gave web1 a lease of 2d. It ends 2027-03-03 09:23 UTC.");
  expect(world.replies(cardOf(world, "web1")).at(-1)).toMatch(/spring cleaning @operator$/);
  expect(await mine(operator)).toMatch(/web1 .*lease: 48 hours left/);
  expect((await operator.run("extend prod-db --by 1d")).text).toContain("only a reminder");

  const { store } = world.bot.services;
  const [model] = (await store.deployments.list("lab")).filter(({ name }) => name === "web1");
  await store.transaction(async (tx) => {
    for (let n = 1; n <= 40; n++)
      await tx.deployments.save({ ...model, key: `k${n}`, name: `n${n}`, owner: viewer.id });
  });
  expect(await mine(viewer, "--page 3")).toMatch(/You have 40 .*n31 .*n40 .*31–40 of 40/s);
});

it("says which release it is, who holds each role, and how each appliance stands", async () => {
  const world = await startWorld({ appliances: { lab: {}, edge: { product: "powerflex-4" } } });
  const ask = async (command) => (await world.viewer.run(command)).text;
  expect(await ask("version")).toMatch(/^asm-bot \d+\.\d+\.\d+, on Node \d+/);
  expect(await ask("roles")).toMatch(/approver may approve .*\n>@approver @lead @approvers\n/);
  await world.labs.edge.close();
  await world.pass("1m");
  const { message, text } = await world.viewer.run("appliances");
  expect(message.text).toBe("2 appliances: lab is answering, edge cannot be read");
  expect(text).toMatch(/Active System Manager · \d+ devices · \d+ deployments · last read/);
});

import { expect, test } from "vitest";
import { configSchema } from "../../src/config/schema.ts";
import { applianceConfig } from "../../src/demo/settings.ts";
import { checkStore } from "../../src/doctor/store.ts";
import { ALERTS, baseConfig, USERS } from "../support/company.ts";
import { cardOf, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";
import { leftByRelease, requestFor } from "./released/load.ts";

/** It has leases, a silence, an incident, and requests that wait, are scheduled and run. */
const busyWorld = () => startWorld({ before: leftByRelease });

const named = (world, name, formerly) => ({
  appliances: { [name]: { ...applianceConfig(world.appliance), formerly } },
});
const inChannels = ({ slack }) => slack.allMessages().filter(({ onlyFor }) => !onlyFor);
const tornDown = ({ appliance }) => sent(appliance).map(({ body }) => body.deploymentName);
const toAdmin = (world) => world.slack.directMessages(USERS.admin).map(world.text);

test("a renamed appliance goes on with all that it had, and old buttons work", async () => {
  const world = await busyWorld();
  // Its silence waits for it to be discovered again.
  const { serviceTag, displayName } = world.appliance.device("rack-11");
  world.appliance.removeDevice("rack-11");
  await world.sweep();
  const oldCard = { ...cardOf(world, "web1") };
  const said = inChannels(world).length;
  await world.restart(named(world, "east", ["lab"]));
  await world.sweep();
  await world.restart(named(world, "west", "east"));
  await world.restart(named(world, "west"));
  expect(inChannels(world)).toHaveLength(said);
  for (const table of ["deployments", "operations", "incidents", "devices", "watches", "sweeps"]) {
    const names = await world.database.query(`select distinct appliance from ${table}`);
    expect(names, table).toEqual([{ appliance: "west" }]);
  }

  expect((await world.viewer.run("silences")).text).toContain("New fans");
  expect((await world.viewer.run("status web1 --on lab")).text).toContain("@operator");
  await world.operator.click(oldCard, "Tear down");
  expect(world.replies(oldCard).at(-1)).toContain("A request to tear down web1 goes to a vote");
  await world.approver.click(requestFor(world, "web2"), "Approve");
  world.appliance.setHealth("rack-12", "GREEN");
  world.appliance.addDevice({ serviceTag, displayName, health: "RED" });
  await world.pass("11m", "2h");
  expect(tornDown(world)).toEqual(["web2", "web3"]);
  expect(world.replies(cardOf(world, "web4")).at(-1)).toContain("@operator web4 is deployed");
  expect(world.slack.messages(ALERTS).map(({ text }) => text)).toEqual([
    expect.stringContaining("rack-12 has recovered"),
  ]);

  const { appliances } = named(world, "west");
  await world.restart({ appliances: { ...appliances, other: appliances.west } });
  expect((await world.admin.run("audit web4 --on west")).text).toContain("deploy web4");
  expect((await world.admin.run("audit web4 --on other")).text).toContain("has nothing");
});

test("a rename without `formerly` is reported once, and can be mended afterwards", async () => {
  const world = await busyWorld();
  const first = cardOf(world, "web4");
  await world.restart(named(world, "east"));
  await world.restart(named(world, "east"));
  expect(toAdmin(world)).toEqual([
    expect.stringMatching(
      /6 deployments, 3 open requests.* of the appliance lab.*formerly: \[lab\]/s,
    ),
  ]);
  const doctor = async () =>
    (await checkStore(world.database.url, world.bot.services.config)).slice(1);
  expect(await doctor()).toMatchObject([
    { verdict: "warning", text: expect.stringContaining("lab") },
  ]);
  const second = cardOf(world, "web4");
  expect(second).not.toBe(first);

  await world.restart(named(world, "east", "lab"));
  expect(await doctor()).toEqual([]);
  await world.pass("11m", "2h");
  expect(world.replies(first).at(-1)).toContain("@operator web4 is deployed");
  expect(world.replies(second).at(-1)).toContain("Follow it in its first thread");
  expect(tornDown(world)).toEqual(["web3"]);
  await world.pass("2d");
  expect(world.replies(cardOf(world, "web1")).at(-1)).toContain("@operator The lease of web1 ends");
  expect(toAdmin(world)).toHaveLength(1);
});

test("a rename is all or nothing, and can be taken back", async () => {
  const world = await busyWorld();
  const mend = await world.database.fail("delete", "watches");
  const { store } = world.bot.services;
  await expect(store.adoptFormerNames({ east: { formerly: ["lab"] } })).rejects.toThrow("full");
  expect(await store.deployments.list("east")).toEqual([]);
  expect(await store.deployments.list("lab")).toHaveLength(6);
  await mend();

  await world.restart(named(world, "east", "lab"));
  await world.restart();
  expect(await world.bot.services.store.deployments.list("lab")).toHaveLength(6);
  await world.restart(named(world, "lab", "east"));
  expect((await world.viewer.run("status web1")).text).toContain("@operator");
});

test.each([
  [{ a: ["a"] }, "holds a, which is an appliance's present name"],
  [{ a: ["b"], b: [] }, "holds b, which is an appliance's present name"],
  [{ a: ["c"], b: ["c"] }, "holds c, which is already a former name of a"],
])("a config that uses a name twice is refused: %j", (formerly, problem) => {
  const login = { url: "asm.example.com", username: "bot", password: "secret" };
  const all = Object.entries(formerly).map(([name, names]) => [
    name,
    { ...login, formerly: names },
  ]);
  const { error } = configSchema.safeParse({
    ...baseConfig(),
    appliances: Object.fromEntries(all),
  });
  expect(error.issues).toMatchObject([{ message: expect.stringContaining(problem) }]);
});

import { expect, test } from "vitest";
import { welcome } from "../../src/notifications/welcome.ts";
import { leftByRelease } from "../store/released/load.ts";
import { emptyDatabase } from "../store/stores.ts";
import { baseConfig, DEPLOYMENTS } from "../support/company.ts";
import { ENGINES } from "../support/database.ts";
import { startWorld } from "../support/world.ts";

async function welcomes(world) {
  await welcome(world.bot.services);
  await world.bot.settle();
  return world.slack.allMessages().filter(({ text }) => text.includes("Hello!"));
}

test("a new store is welcomed once, with three things that work", async () => {
  const world = await startWorld();
  const [first] = await welcomes(world);
  expect(first.channel).toBe(DEPLOYMENTS);
  await world.restart();
  expect(await welcomes(world)).toEqual([first]);

  const tries = [...world.text(first).matchAll(/• \/asm (\w+)/g)].map(([, name]) => name);
  expect(tries).toEqual(["health", "deployments", "deploy"]);
  expect((await world.operator.run("health")).text).toMatch(/green/i);
  expect((await world.operator.run("deployments")).text).toContain("build-farm");
  await world.operator.run("deploy");
  expect(world.operator.sees()).toContain("Template");
});

test.each(ENGINES)("a store that was upgraded on %s is not", async (engine) => {
  expect(await welcomes(await startWorld({ engine, before: leftByRelease }))).toEqual([]);
});

test.each(ENGINES)("two that start at once on %s say it once between them", async (engine) => {
  const { open, query } = await emptyDatabase(engine);
  // SQLite takes one process, so there the two share it.
  const opening = open();
  const stores = await Promise.all([opening, engine === "postgres" ? open() : opening]);
  await Promise.all(stores.map((store) => welcome({ store, config: baseConfig() })));
  expect(await query("select kind from outbox")).toEqual([{ kind: "post" }]);
});

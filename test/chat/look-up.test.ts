import { expect, it } from "vitest";
import { startWorld } from "../support/world.ts";

const oneServer = (name) => ({ name, components: [{ name: "Server", parameters: [] }] });

it("a name alone shows what has it, asks where several do, and keeps to the asker's roles", async () => {
  const world = await startWorld();
  const { viewer, admin, guest, appliance } = world;
  appliance.addTemplate(oneServer("build-farm"));
  appliance.addTemplate(oneServer("Web Servers"));

  const several = await viewer.run("build-farm");
  expect(several.text).toContain('"build-farm" fits 2 things');
  expect((await viewer.click(several.message, "template show build-farm")).text).toContain(
    "To deploy",
  );
  expect((await viewer.run("status build-farm")).text).toContain("Complete");
  expect((await viewer.run("show Web Servers")).text).toContain("To deploy");

  const calls = appliance.requests.length;
  expect((await viewer.run("192.0.2.104")).text).toContain("RCK0004");
  expect(appliance.requests).toHaveLength(calls);

  expect((await admin.run("lab-server")).text).toContain("credentials");
  const asUnknown = async (person, name) => (await person.run(name)).text.replaceAll(name, "X");
  for (const name of ["lab-server", "lab-servr"])
    expect(await asUnknown(viewer, name)).toBe(await asUnknown(viewer, "zzzzzzzz"));
  for (const name of ["prod-db", "prod-bd", "rck0011", "twoservers"])
    expect(await asUnknown(guest, name)).toBe(await asUnknown(guest, "zzzzzzzz"));

  await appliance.close();
  expect((await viewer.run("rack-11")).text).toContain("RCK0011");
  const { text } = await viewer.run("TwoServers");
  expect(text).toContain("no deployment or device of that name");
  expect(text).toContain("I could not search the templates");
});

it("a stored thing's namesakes are looked for once in five minutes, and any other name at once", async () => {
  const world = await startWorld();
  const { viewer, appliance } = world;
  await viewer.run("rack-11");
  const calls = appliance.requests.length;
  appliance.addTemplate(oneServer("build-farm"));
  appliance.addTemplate(oneServer("Fresh"));

  expect((await viewer.run("build-farm")).text).toContain("Complete");
  expect(appliance.requests).toHaveLength(calls);
  expect((await viewer.run("Fresh")).text).toContain("To deploy");
  world.skip("5m");
  expect((await viewer.run("build-farm")).text).toContain('"build-farm" fits 2 things');
});

it("a name is found, and counted, as the last sweep saw it", async () => {
  const world = await startWorld();
  const ask = async (line) => (await world.viewer.run(line)).text;
  expect(await ask("device show late-1")).toContain("There is no device");
  expect(await ask("capacity")).toContain(" 0 broken");

  world.appliance.addDevice({ displayName: "late-1" });
  world.appliance.setHealth("rack-11", "RED");
  await world.pass("5m");
  expect(await ask("device show LATE-1")).toContain("Service tag");
  expect(await ask("capacity")).toContain(" 1 broken");
});

it("a list says what it searched, and loses no name to a filter's word", async () => {
  const world = await startWorld({
    before: ({ appliance }) => appliance.addDevice({ displayName: "redis-1" }),
  });
  const ask = async (line) => (await world.viewer.run(line)).text;

  expect(await ask("deployments failed")).toMatch(
    /I searched \d+ deployments on lab for status failed, and found none/,
  );
  expect(await ask("deployments buld-farm")).toContain(
    'for "buld-farm" in the name, and found none. Did you mean "build-farm"?',
  );
  expect(await ask("devices red")).toMatch(/^1 of \d+ devices · "red" in the name/);

  world.appliance.setHealth("rack-11", "RED");
  await world.pass("5m");
  expect(await ask("devices red")).toMatch(/^1 of \d+ devices · health red\n.*such as redis-1/);
  expect(await ask('devices "red"')).not.toContain("rack-11");
});

import { expect, test } from "vitest";
import { ALERTS, USERS } from "../../support/company.ts";
import { startWorld } from "../../support/world.ts";

test("health, lists and details answer without asking the appliance", async () => {
  const world = await startWorld();
  world.appliance.setHealth("blade-02", "RED");
  await world.pass("30s");
  world.skip("20s");
  const asked = world.appliance.requests.length;
  const answers = {
    health:
      /^🔴 blade-02 is red.*\n>A power supply[\s\S]*28 devices\n🔴 1 red · ⚪ 1 unknown · 🟢 26 green\nAs of 20s ago/,
    "devices --health red": /^1 of 28 devices\n.*\n🔴 blade-02/,
    "devices --type blade-server --sort health": /^8 of 28 devices\n.*\n🔴 blade-02/,
    "devices --compliance noncompliant": /^2 of 28/,
    "devices --in-use": /^9 of 28/,
    "devices --free": /^16 of 28/,
    "device show 0012345": /rack-03[\s\S]*build-farm/,
    "device show 192.0.2.12": /chassis-1[\s\S]*Health history\n🔴 red.*power supply.*\n🟢 green/,
  };
  for (const [typed, answer] of Object.entries(answers))
    expect((await world.viewer.run(typed)).text, typed).toMatch(answer);
  expect(world.appliance.requests).toHaveLength(asked);
});

test("devices are listed by name, either way round, across appliances too", async () => {
  const world = await startWorld({ appliances: { lab: {}, edge: {} } });
  for (const displayName of ["node10", "node2"]) world.labs.lab.addDevice({ displayName });
  world.labs.edge.addDevice({ displayName: "node3" });
  await world.pass("30s");
  const names = async (flags) =>
    (await world.viewer.run(`devices node ${flags}`)).text.match(/node\d+/g);
  expect(await names("--on lab")).toEqual(["node2", "node10"]);
  expect(await names("--on lab --sort=-name")).toEqual(["node10", "node2"]);
  expect(await names("")).toEqual(["node2", "node3", "node10"]);
});

test("the stored fleet is reused while nothing changes, and forgets a rolled-back write", async () => {
  const world = await startWorld();
  const { store } = world.bot.services;
  const fleet = await store.devices.fleet("lab");
  await world.pass("30s");
  expect(await store.devices.fleet("lab")).toBe(fleet);
  const doomed = store.transaction(async (tx) => {
    await tx.devices.apply("lab", { changed: [], removed: [fleet.all[0].id] });
    throw new Error("rolled back");
  });
  await expect(doomed).rejects.toThrow("rolled back");
  expect((await store.devices.fleet("lab")).all).toEqual(fleet.all);
});

async function busyWorld(config) {
  const world = await startWorld({ config });
  await world.lead.run("deploy TwoServers --name web1 --ttl 2d");
  await world.pass("10s", "11m");
  await world.lead.run("teardown web1 --reason Done with it");
  world.appliance.setHealth("rack-12", "RED");
  await world.pass("30s");
  return world;
}

test("Home shows each person what is theirs, and refreshes after a click", async () => {
  const world = await busyWorld();
  const homeOf = async (person) => world.text(await world[person].openHome());
  expect(await homeOf("guest")).toMatch(/^You have no role[^\n]*$/);
  const viewers = await homeOf("viewer");
  expect(viewers).toMatch(/rack-12 is red[\s\S]*1 red/);
  expect(viewers.match(/\[.*?\]/g)).toEqual(["[Details]"]);
  expect(await homeOf("lead")).toMatch(
    /\[Deploy\][\s\S]*Nothing waits for you[\s\S]*web1.*lease: 48 hours left/,
  );

  await world.lead.click(world.lead.home(), "Deploy");
  expect(world.lead.sees()).toContain("Template");

  await world.oncall.click(await world.oncall.openHome(), "Acknowledge");
  expect(world.text(world.oncall.home())).toContain("[Undo acknowledgement]");
  await world.oncall.click(world.oncall.home(), "Silence 1 h");
  await world.oncall.click(world.oncall.home(), "Unsilence");
  expect(world.text(world.oncall.home())).toContain("[Silence 1 h]");
  await world.viewer.click(world.viewer.home(), "Details");
  expect(world.viewer.sees()).toContain("RCK0012");

  expect(await homeOf("approver")).toMatch(/Done with it[\s\S]*Will be destroyed[\s\S]*RCK0005/);
  await world.approver.click(world.approver.home(), "Approve");
  expect(world.text(world.approver.home())).toContain("Nothing waits for you");
  const approved = (await world.audit()).filter(({ approvers }) =>
    approvers?.includes(USERS.approver),
  );
  expect(approved).not.toEqual([]);
  expect(world.appliance.writes().filter(({ method }) => method === "PUT")).toHaveLength(1);
});

test("the digest runs in its time zone, covers every topic, and mentions nobody", async () => {
  const digest = { cron: "40 10 * * 1-5", timeZone: "Europe/Berlin" };
  const world = await busyWorld({ digest });
  world.appliance.failNextDeployment();
  world.appliance.startDeployment({ name: "broken", template: "TwoServers" });
  await world.pass("10s", "11m");
  expect(world.read(ALERTS)).not.toContain("digest");
  world.skip(`${Date.parse("2027-03-01T09:40:00Z") - world.now()}ms`);
  await world.sweep();
  const posts = world.slack.messages(ALERTS).filter(({ text }) => text.includes("digest"));
  expect(posts.map(({ mentions }) => mentions)).toEqual([[]]);
  for (const topic of [
    "Open incidents: 1\n🔴 rack-12",
    "Failed deployments: 1\n• broken",
    "Waiting for approval: 1\n• Tear down web1",
    "Leases about to end: 1\n• web1",
    "Firmware drift: 2\n• rack-11",
  ])
    expect(world.text(posts[0])).toContain(topic);
});

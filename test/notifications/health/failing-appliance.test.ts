import { expect, it } from "vitest";
import { ALERTS, DEPLOYMENTS } from "../../support/company.ts";
import { alert, logged } from "../../support/fault-steps.ts";
import { cardOf } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const onReads = (fault) => (appliance) => appliance.inject({ method: "GET", fault });

async function busyWorld() {
  const world = await startWorld();
  world.appliance.startDeployment({ name: "web1", template: "OneServer" });
  return { world, card: await alert(world, "RED", "tor-switch") };
}

function skewed(appliance) {
  appliance.skewClock(3600);
}

it.each([
  ["cuts its replies off", onReads({ kind: "cut-off" })],
  ["answers in HTML", onReads({ kind: "html", status: 200 })],
  ["has a skewed clock", skewed],
])("an appliance that %s proves nothing, and is caught up with", async (_, upset) => {
  const { world, card } = await busyWorld();
  upset(world.appliance);
  world.appliance.setHealth("tor-switch", "GREEN");
  await world.pass("11m");
  expect(world.replies(card)).toEqual([]);
  expect(world.read(DEPLOYMENTS)).not.toMatch(/is gone|is deployed/);
  expect(logged(world, "warn").filter(({ msg }) => msg === "A sweep fell short")).toHaveLength(2);

  world.appliance.clearFaults();
  world.appliance.skewClock(0);
  await world.pass("20m");
  expect(world.replies(card)).toEqual([expect.stringContaining("has recovered")]);
  const news = world.slack.thread(cardOf(world, "web1"));
  expect(news.filter(({ text }) => text.includes("*web1* is deployed"))).toHaveLength(1);
});

it("an appliance that hangs holds up neither commands nor another appliance", async () => {
  const world = await startWorld({ appliances: { lab: {}, other: {} } });
  const { lab, other } = world.labs;
  onReads({ kind: "hang" })(lab);
  other.setHealth("rack-12", "RED");
  const sweeping = world.sweep();
  await world.slack.waitFor(() => world.read(ALERTS).includes("rack-12 is red"));
  expect((await world.viewer.run("health")).text).toContain("rack-12");
  await lab.unplug();
  await sweeping;
  expect(world.slack.allMessages()).toHaveLength(1);
});

it("expired keys and repeated rows change nothing that people see", async () => {
  const world = await startWorld({ appliances: { lab: { maxPageSize: 7 } } });
  world.appliance.expireKeys();
  onReads({ kind: "repeat-rows" })(world.appliance);
  world.appliance.startDeployment({ name: "web1", template: "OneServer" });
  await alert(world, "RED", "tor-switch");
  await world.pass("11m");
  expect([ALERTS, DEPLOYMENTS].map((each) => world.slack.messages(each).length)).toEqual([1, 1]);
  const fleet = await world.bot.services.store.devices.fleet("lab");
  expect(fleet.all).toHaveLength(world.appliance.devices().length);
});

it("a malformed record is skipped, mentioned, and not taken for gone", async () => {
  const { world, card } = await busyWorld();
  const garble = (path, row) =>
    world.appliance.inject({ path, fault: { kind: "malformed-row", row } });
  garble("/ManagedDevice", "SWT0001");
  garble("/Deployment", "web1");
  await world.pass("1m", "1m");
  expect((await alert(world, "RED", "rack-12")).text).toContain("rack-12 is red");
  expect(world.replies(card)).toEqual([]);
  expect(world.read(DEPLOYMENTS)).not.toContain("gone");
  for (const command of ["health", "status"])
    expect((await world.viewer.run(command)).text).toContain("1 record could not be read");
});

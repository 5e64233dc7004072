import { expect, test } from "vitest";
import { applianceConfig } from "../../../src/demo/settings.ts";
import { MARKER_SECRET } from "../../../src/simulator/appliance/index.ts";
import { ALERTS, DEPLOYMENTS, ONCALL_GROUP, USERS } from "../../support/company.ts";
import { startWorld } from "../../support/world.ts";

const inAlerts = ({ slack }) => slack.allMessages().filter(({ channel }) => channel === ALERTS);
const pages = (world) => inAlerts(world).filter(({ mentions }) => mentions.includes(ONCALL_GROUP));

async function turn(world, health, device = "rack-12") {
  world.appliance.setHealth(device, health);
  await world.pass("30s");
  return world.slack.messages(ALERTS)[0];
}

test("a red device gets a card that names its deployment, whose thread links back", async () => {
  const world = await startWorld();
  await world.operator.run("deploy TwoServers --name web1");
  await world.pass("10s", "11m");
  const card = await turn(world, "RED", "rack-05");
  for (const fact of [
    "rack-05 is red",
    "RCK0005 · 192.0.2.105 · PowerEdge R630",
    "power supply",
    "web1 (@operator)",
  ])
    expect(world.text(card)).toContain(fact);
  expect(card.mentions).toEqual([ONCALL_GROUP, USERS.operator]);
  const line = world.slack.thread(world.find(DEPLOYMENTS, "web1")).at(-1);
  expect(JSON.stringify(line.blocks)).toContain(card.permalink);
  expect(line.mentions).toEqual([]);

  const calls = world.slack.calls.length;
  await world.pass("30s", "29m");
  expect(world.slack.calls).toHaveLength(calls);

  await world.restart();
  await world.pass("1m", "5h");
  expect(pages(world)).toHaveLength(2);
  await turn(world, "GREEN", "rack-05");
  expect(world.replies(card)).toEqual([
    expect.stringContaining("Not acknowledged after 30m"),
    expect.stringContaining("rack-05 has recovered"),
  ]);
  expect(JSON.stringify([world.slack.calls, world.logs])).not.toContain(MARKER_SECRET);
});

test("500 failures give one message and one mention, and Details pages through them", async () => {
  const world = await startWorld();
  world.appliance.addDevices(500, (index) => ({ displayName: `n${index}`, health: "RED" }));
  await world.pass("30s");
  expect(world.slack.allMessages().map(({ mentions }) => mentions)).toEqual([[ONCALL_GROUP]]);
  const details = await world.viewer.click(inAlerts(world)[0], "Details");
  expect(details.text).toContain("1–25 of 500");
  await world.viewer.click(details.message, "Next");
  expect(world.text(world.slack.ephemeralMessages(USERS.viewer).at(-1))).toContain("n25 ");
});

test("ten changes give one card, one mention and four replies", async () => {
  const world = await startWorld();
  for (let change = 1; change <= 10; change++) await turn(world, change % 2 ? "RED" : "GREEN");
  const [card, ...others] = world.slack.messages(ALERTS);
  expect(world.text(card)).toContain("flapping: 10 changes");
  await world.pass("10m");
  expect([others.length, pages(world).length, world.replies(card).length]).toEqual([0, 1, 4]);
});

test("the first start sums up what is unhealthy, and wakes no deployment's thread", async () => {
  const world = await startWorld({
    before: ({ appliance }) => appliance.setHealth("rack-01", "RED"),
  });
  await world.restart();
  expect(world.slack.allMessages().map(world.text)).toEqual([
    expect.stringMatching(/Already unhealthy[\s\S]*rack-01[\s\S]*prod-db/),
  ]);
});

test("only on-call can acknowledge or silence, and each can be undone", async () => {
  const world = await startWorld();
  const card = await turn(world, "RED");
  const stale = structuredClone(card);
  for (const label of ["Acknowledge", "Silence 1 h"])
    expect((await world.operator.click(card, label)).text).toContain("oncall");
  expect((await world.oncall.click(card, "Acknowledge")).answers).toEqual([]);
  expect(world.text(card)).toContain("Acknowledged by @oncall");
  expect((await world.admin.click(stale, "Acknowledge")).text).toContain("acknowledged already");
  await world.oncall.click(card, "Undo acknowledgement");
  await world.oncall.click(card, "Silence 8 h");
  expect(world.text(card)).toContain("Silenced by @oncall until 2027-03-01 17:00");
  await world.oncall.click(card, "Unsilence");
  expect(world.text(card)).toBe(world.text(stale));
  const done = (await world.audit()).filter(({ outcome }) => outcome === "succeeded");
  expect(done.map(({ action, target }) => `${action} ${target}`)).toEqual(
    ["ack", "unack", "silence", "unsilence"].map((action) => `${action} rack-12`),
  );
});

test("a maintenance window survives a restart, and what is still red alerts when it ends", async () => {
  const world = await startWorld();
  const answer = await world.oncall.run(
    "silence chassis-1 --for 2h --from in 1h --reason New fans",
  );
  expect(answer.text).toContain("covers 9 devices");
  await world.restart();
  expect((await world.viewer.run("silences")).text).toMatch(/chassis-1.*from.*New fans/);
  await world.pass("1h");
  expect(await turn(world, "RED", "blade-03")).toBeUndefined();
  world.skip("2h");
  await world.bot.runTasks(({ name }) => name === "incidents:lab");
  await world.bot.settle();
  expect(pages(world).map(world.text)).toEqual([expect.stringContaining("blade-03 is red")]);
});

test("commands find their target, rehearse with --dry-run, and explain a refusal", async () => {
  const world = await startWorld();
  const card = await turn(world, "RED", "rack-01");
  const answers = {
    "ack prod-db --dry-run": "Dry run",
    "silence rack-* --for 1h --dry-run": "covers 12 devices",
    silences: "Nothing is silenced",
    "ack rack-01 --undo": "nothing to undo",
    "ack rack-02": "has no open incident",
    "ack rak-01": "rack-01",
    "silence rack-01": "--for",
    "silence rack-01 --for 9999h": "up to 365d",
    "ack RCK0001": "You have acknowledged rack-01",
    "silence prod-db --for 1h": "covers 2 devices",
    "unsilence rack-01": "no silence of its own",
    "unsilence prod-db --dry-run": "Dry run",
    alerts: "rack-01 is red · open for 0s · silenced",
    "unsilence prod-db": "You ended 1 silence",
    "alerts 192.0.2.101": "Health history",
  };
  for (const [typed, answer] of Object.entries(answers))
    expect((await world.oncall.run(typed)).text, typed).toContain(answer);
  await world.oncall.click(card, "Silence 1 d");
  expect((await world.oncall.run("unsilence RCK0001")).text).toContain("You ended 1 silence");
});

test("an appliance with a skewed clock is one incident, while escalation goes on", async () => {
  const escalate = [{ after: "15m", notify: USERS.admin }];
  const world = await startWorld({ config: { alerts: { escalate } } });
  const card = await turn(world, "RED");
  world.appliance.skewClock(900);
  await world.pass("5m", "5m", "5m");
  const outage = world.find(ALERTS, "Appliance lab is unavailable");
  expect(world.text(outage)).toMatch(/Clock skew.*900 seconds/);
  expect(world.slack.thread(card).map(({ mentions }) => mentions)).toEqual([[USERS.admin]]);
  expect((await world.viewer.run("health")).text).toContain("As of 15m ago");
  world.appliance.skewClock(0);
  await world.pass("10m");
  expect(world.replies(outage)).toEqual([expect.stringContaining("Appliance lab has recovered")]);
  expect(pages(world)).toHaveLength(2);
});

test("a red that passes during a Slack outage pings nobody, and its relapse does", async () => {
  const world = await startWorld();
  world.slack.outage(true);
  await turn(world, "RED");
  await turn(world, "GREEN");
  world.slack.outage(false);
  await world.pass("2m", "2m");
  expect(world.read(ALERTS)).toContain("rack-12 has recovered");
  expect(pages(world)).toEqual([]);
  await turn(world, "RED");
  expect(pages(world)).toHaveLength(1);
});

test("an appliance that leaves the config has its incidents closed, and alerts if it returns", async () => {
  const world = await startWorld({ appliances: { lab: {}, edge: {} } });
  world.labs.edge.setHealth("rack-11", "RED");
  await turn(world, "RED");
  const [kept, card] = ["on lab", "on edge"].map((words) => world.find(ALERTS, words));
  await world.restart({ appliances: { lab: applianceConfig(world.labs.lab) } });
  await world.pass("30s");
  expect(world.text(card)).toMatch(/^🗑️ rack-11 will not be watched any more: edge has left/);
  expect(world.text(card).match(/\[.*?\]/g)).toEqual(["[Details]"]);
  expect(world.replies(card)).toEqual([expect.stringContaining("This incident is closed")]);
  expect(world.text(kept)).toContain("rack-12 is red");
  await world.restart();
  expect(pages(world).map(world.text).slice(2)).toEqual([
    expect.stringContaining("rack-11 is red"),
  ]);
});

test("a deleted card is posted anew as the incident now stands", async () => {
  const world = await startWorld();
  world.slack.deleteMessage(await turn(world, "RED"));
  await world.oncall.run("ack rack-12");
  await world.pass("30s");
  expect(world.text(world.find(ALERTS, "rack-12 is red"))).toContain("Acknowledged by @oncall");
  expect(pages(world)).toEqual([]);
});

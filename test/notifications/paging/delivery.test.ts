import { expect, test, vi } from "vitest";
import { ALERTS, USERS } from "../../support/company.ts";
import { PEER_LOGIN, ROUTING_KEY, WEBHOOK_SECRET } from "../../support/pagers.ts";
import { placesWith } from "../../support/secrets.ts";
import { startPagedWorld } from "./paged-world.ts";

const toAdmin = ({ slack }) => slack.directMessages(USERS.admin).map(({ text }) => text);
const actions = ({ pagerduty }) =>
  pagerduty.requests.map(({ body }) => JSON.parse(body).event_action);

test("pages go out while Slack is down, a worsening too, and the link follows", async () => {
  const world = await startPagedWorld();
  world.slack.outage(true);
  await world.turn("YELLOW");
  await world.turn("RED");
  expect(world.pages()).toEqual({
    pagerduty: ["triggered"],
    alertmanager: ["firing"],
    webhook: ["triggered", "triggered"],
  });

  world.slack.outage(false);
  await world.pass("1m", "1m");
  const [card] = world.slack.messages(ALERTS);
  expect(world.pagerduty.alerts).toMatchObject([
    { triggers: [{ links: [] }, { links: [{ href: card.permalink }] }] },
  ]);
  expect(world.pages().webhook).toEqual(["triggered", "triggered", "updated"]);
});

test("a pager that hangs delays neither Slack nor another pager", async () => {
  const world = await startPagedWorld();
  world.pagerduty.inject("hang");
  world.appliance.setHealth("rack-12", "RED");
  await world.bot.runTasks(({ name }) => name === "devices:lab");
  const counts = () => [
    world.pagerduty.requests,
    world.slack.messages(ALERTS),
    world.webhook.events,
  ];
  await vi.waitUntil(() => counts().every(({ length }) => length === 1), 10_000);
  expect(await world.metrics()).not.toContain('outcome="failed"');
  await world.pagerduty.close();
});

test("a dead pager is told to the admins, and gets all in order after a restart", async () => {
  const world = await startPagedWorld();
  const pagers = [world.pagerduty, world.alertmanager, world.webhook];
  for (const pager of pagers) pager.inject({ status: 503 }, Infinity);
  await world.turn("RED");
  await world.pass("29s");
  expect(actions(world), "30 s between tries").toEqual(["trigger"]);
  for (let change = 0; change < 8; change++) await world.turn(change % 2 ? "RED" : "GREEN");
  expect(await world.metrics(), "a flap piles nothing up").toContain('depth{pager="webhook"} 2');
  await world.oncall.run("ack rack-12");
  await world.turn("GREEN");
  await world.pass("10m");
  expect(toAdmin(world)).toHaveLength(3);
  expect(toAdmin(world).join()).toMatch(/Nothing gets through to .?pagerduty.? \(HTTP 503\)/);
  const metrics = await world.metrics();
  expect(metrics).toContain('asm_bot_pager_depth{pager="pagerduty"} 3');
  expect(metrics).toContain('asm_bot_pager_age_seconds{pager="pagerduty"} 899');
  expect(metrics).toContain("asm_bot_outbox_depth 0");

  for (const pager of pagers) {
    pager.clearFaults();
    pager.inject("lose-reply");
  }
  await world.restart();
  await world.pass("30s", "1s");
  expect(actions(world).slice(-4)).toEqual(["trigger", "trigger", "acknowledge", "resolve"]);
  expect(world.pages()).toEqual({
    pagerduty: ["resolved"],
    alertmanager: [],
    webhook: ["triggered", "updated", "acknowledged", "updated", "resolved"],
  });
  expect(world.alertmanager.fired).toHaveLength(1);
  expect(toAdmin(world).slice(3)).toEqual(Array(3).fill(expect.stringContaining("works again")));

  const inUrls = ["t0ken-in-the-url", new URL(world.heartbeat.url).pathname, PEER_LOGIN.slice(4)];
  const secrets = [ROUTING_KEY, WEBHOOK_SECRET.slice(6), ...inUrls];
  expect(await placesWith(world, ...secrets)).toEqual([]);
  expect(secrets.filter((secret) => metrics.includes(secret))).toEqual([]);
});

test("only the leader sends, and no later news overwrites a page that is owed", async () => {
  const world = await startPagedWorld();
  const { store, paging } = world.bot.services;
  const lead = vi.spyOn(store, "lead").mockImplementation(async (duty) => duty !== paging.duty);
  await world.turn("RED");
  await world.turn("GREEN");
  expect(world.webhook.requests).toEqual([]);
  lead.mockRestore();
  await world.pass("10m", "1s");
  expect(world.pages().webhook).toEqual(["triggered", "updated", "resolved"]);

  world.webhook.inject("lose-reply", Infinity);
  await world.turn("RED");
  world.appliance.setHealth("rack-12", "RED", "The second supply has failed.");
  await world.pass("30s");
  world.webhook.clearFaults();
  await world.pass("1m");
  expect(JSON.stringify(world.webhook.events.at(-1)), "under an id of its own").toContain("second");

  const routingKey = "R".repeat(32);
  await world.restart({ paging: { pagerduty: { ...world.paging.pagerduty, routingKey } } });
  expect(world.pagerduty.alerts.at(-1), "behind a new key").toMatchObject({ routingKey });
});

test("a refused event blocks no other, and Retry-After is obeyed", async () => {
  const world = await startPagedWorld();
  const devices = () => world.webhook.events.map(({ data }) => data.devices[0].name);
  world.pagerduty.inject({ status: 400, body: `<!channel> ${ROUTING_KEY} is bad` });
  world.webhook.inject({ status: 400 });
  await world.turn("RED", "rack-10");
  await world.turn("RED", "rack-11");
  expect([world.pages().pagerduty, devices()]).toEqual([["triggered"], ["rack-11"]]);
  expect(world.slack.directMessages(USERS.admin)).toMatchObject([
    { text: expect.stringMatching(/refused an event .*\[redacted\] is bad/), mentions: [] },
  ]);
  await world.pass("30s");
  expect(devices()).toEqual(["rack-11", "rack-10"]);

  world.webhook.inject({ status: 429, headers: { "retry-after": "120" } });
  await world.turn("RED");
  await world.pass("119s");
  expect(devices()).toHaveLength(2);
  world.webhook.inject({ status: 400 }, Infinity);
  await world.pass("1s", "1h", "1s");
  expect(await world.metrics()).toContain('asm_bot_pager_depth{pager="webhook"} 0');
  expect(toAdmin(world).at(-1)).toMatch(/webhook.? refused an event/);
});

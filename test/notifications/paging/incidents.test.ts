import { expect, test } from "vitest";
import { applianceConfig } from "../../../src/demo/settings.ts";
import { ALERTS, USERS } from "../../support/company.ts";
import { startPagedWorld } from "./paged-world.ts";

test("a red pages each pager once, with its facts, and follows the card to its end", async () => {
  const world = await startPagedWorld();
  await world.turn("RED", "rack-01");
  const [card] = world.slack.messages(ALERTS);
  expect(world.pages()).toEqual({
    pagerduty: ["triggered"],
    alertmanager: ["firing"],
    webhook: ["triggered"],
  });
  const summary = expect.stringMatching(/^\[lab\] rack-01 is red: .*power supply/);
  expect(world.pagerduty.alerts[0].triggers).toMatchObject([
    {
      payload: { summary, severity: "critical", custom_details: { deployments: "prod-db" } },
      links: [{ href: card.permalink }],
    },
  ]);
  expect(world.alertmanager.firing()).toMatchObject([
    {
      labels: { alertname: "AsmIncident", appliance: "lab", severity: "critical" },
      annotations: { summary, deployments: "prod-db" },
      generatorURL: card.permalink,
    },
  ]);

  await world.oncall.click(card, "Acknowledge");
  expect(world.webhook.events.at(-1).data.acknowledgedBy).toBe(USERS.oncall);
  world.jump("-1h");
  await world.restart();
  await world.pass("3m", "3m");
  expect(world.pages()).toMatchObject({
    pagerduty: ["acknowledged"],
    alertmanager: ["acknowledged"],
  });
  expect(world.alertmanager.fired, "it never lapsed").toHaveLength(1);
  world.alertmanager.restart();
  await world.pass("1m");
  expect(world.alertmanager.firing()).toHaveLength(1);

  await world.turn("GREEN", "rack-01");
  await world.turn("RED", "rack-01");
  expect(world.pages()).toMatchObject({
    pagerduty: ["resolved", "triggered"],
    alertmanager: ["firing"],
  });

  await world.turn("GREEN", "rack-01");
  await world.pass("3m", "3m", "3m");
  expect(world.pages().pagerduty.at(-1), "a recovery must hold").toBe("triggered");
  await world.pass("1m");
  expect(world.pages()).toEqual({
    pagerduty: ["resolved", "resolved"],
    alertmanager: [],
    webhook: ["triggered", "acknowledged", "updated", "triggered", "updated", "resolved"],
  });
});

test("a storm with long names is one page, and a silence quiets it until it ends", async () => {
  const world = await startPagedWorld();
  world.appliance.addDevices(60, (n) => ({
    displayName: `n${n}-${"界".repeat(300)}`,
    health: "RED",
  }));
  await world.pass("30s");
  expect(world.pagerduty.requests).toHaveLength(1);
  expect(world.webhook.events).toMatchObject([{ data: { kind: "storm", failing: 60 } }]);

  await world.oncall.run("silence n* --for 1h --reason maintenance");
  expect(world.pages()).toMatchObject({ pagerduty: ["acknowledged"], alertmanager: [] });
  await world.pass("61m");
  expect(world.pages()).toEqual({
    pagerduty: ["resolved", "triggered"],
    alertmanager: ["firing"],
    webhook: ["triggered", "silenced", "triggered"],
  });
});

test("a warning wakes nobody through PagerDuty until it is red, or `warnings` asks", async () => {
  const world = await startPagedWorld();
  const severities = () => world.alertmanager.firing().map(({ labels }) => labels.severity);
  await world.turn("YELLOW");
  expect([world.pages().pagerduty, severities()]).toEqual([[], ["warning"]]);
  await world.turn("RED");
  expect([world.pages().pagerduty, severities()]).toEqual([["triggered"], ["critical"]]);

  await world.restart({ paging: { pagerduty: { ...world.paging.pagerduty, warnings: true } } });
  await world.turn("YELLOW", "rack-11");
  const sent = world.pagerduty.alerts.map(({ triggers }) => triggers[0].payload.severity);
  expect(sent).toEqual(["critical", "warning"]);
});

test("a change of the config pages what is unanswered, and leaves no page open", async () => {
  const world = await startPagedWorld({ choose: () => undefined });
  expect(world.bot.services.paging).toBeUndefined();
  await world.turn("RED", "rack-11");
  await world.oncall.run("ack rack-11");
  await world.turn("RED");
  const { paging } = world;
  await world.restart({ paging });
  expect(world.pagerduty.alerts).toMatchObject([
    { triggers: [{ payload: { component: "rack-12" } }] },
  ]);

  await world.restart({ paging: { webhook: paging.webhook } });
  expect(world.slack.directMessages(USERS.admin).at(-1).text).toContain("has left the config");
  await world.turn("GREEN");
  await world.pass("10m");
  await world.restart({ paging });
  expect(world.pages().pagerduty).toEqual(["resolved"]);
});

test("an appliance that is down pages, and one that leaves the config resolves", async () => {
  const world = await startPagedWorld({ appliances: { lab: {}, east: {} } });
  world.labs.east.inject({ path: /./, fault: { kind: "reset" } });
  await world.pass("30s", "30s", "30s");
  expect(world.pagerduty.alerts[0].triggers[0].payload.summary).toMatch(/^Appliance east /);
  await world.restart({ appliances: { lab: applianceConfig(world.labs.lab) } });
  expect(world.pages()).toMatchObject({ pagerduty: ["resolved"], alertmanager: [] });
});

import { expect, test } from "vitest";
import { ROUTING_KEY, startPagers } from "../support/pagers.ts";
import { like, setUp } from "./examination.ts";

test("doctor wakes nobody unless it is asked to page, and then resolves the page", async () => {
  const { doctor } = await setUp();
  const { paging, pagerduty, alertmanager, webhook, heartbeat } = await startPagers();
  const held = () => [
    pagerduty.alerts.map(({ status }) => status),
    alertmanager.firing().length,
    webhook.events.map(({ type }) => type),
  ];
  const quiet = await doctor({ config: { paging } });
  expect(quiet.ok.filter((line) => line.includes("--page"))).toHaveLength(3);
  expect(held()).toEqual([[], 0, []]);

  let meanwhile = [];
  const whilePaged = async () => {
    meanwhile = held();
  };
  expect((await doctor({ config: { paging }, whilePaged })).failed).toEqual([]);
  expect(meanwhile).toEqual([["triggered"], 1, ["incident.triggered"]]);
  expect(held()).toEqual([["resolved"], 0, ["incident.triggered", "incident.resolved"]]);
  expect(heartbeat.requests).toEqual([]);

  webhook.inject({ status: 301 });
  expect((await doctor({ config: { paging } })).warning).toContainEqual(
    like(/HTTP 301.*No redirect is followed/),
  );
});

test("doctor names what is wrong with a pager, and no secret", async () => {
  const { doctor } = await setUp();
  const { paging, pagerduty, alertmanager, webhook } = await startPagers();
  pagerduty.inject({ status: 400, body: `Invalid routing key ${ROUTING_KEY}x` }, Infinity);
  webhook.inject("reset", Infinity);
  const spoilt = {
    pagerduty: { ...paging.pagerduty, routingKey: `${ROUTING_KEY}x` },
    alertmanager: { urls: [alertmanager.url] },
    webhook: paging.webhook,
  };
  const whilePaged = () => expect.unreachable("no page is open");
  const report = await doctor({ config: { paging: spoilt }, whilePaged });
  expect(report.failed).toEqual([
    like(/^pagerduty cannot be paged \(HTTP 400: Invalid routing key \[redacted\]\)/),
    like(/^alertmanager .*HTTP 401.*password in its URL/),
    like(/^webhook .*the connection was cut/),
    ...Array(3).fill(like(/did not take the test page/)),
  ]);
  expect(report.warning).toEqual(
    expect.arrayContaining([like(/32 characters/), like(/Set paging.heartbeat/)]),
  );
  expect(JSON.stringify(report)).not.toMatch(/R0123|t0ken/);
  expect((await doctor({ whilePaged })).failed).toEqual([like(/^None was sent/)]);
});

import { expect, onTestFinished, test } from "vitest";
import { startAlertmanager } from "../../../src/simulator/pagers/alertmanager.ts";
import { MINUTE } from "../../../src/text/duration.ts";
import { setUp } from "../../doctor/examination.ts";
import { ALERTS } from "../../support/company.ts";
import { PEER_LOGIN } from "../../support/pagers.ts";
import { startWorld } from "../../support/world.ts";

const url = process.env.TEST_ALERTMANAGER_URL;
if (!url) throw new Error("Run this through .ci/alertmanager.");
const paging = { alertmanager: { urls: [url.replace("//", `//${PEER_LOGIN}@`)] } };
const headers = { authorization: `Basic ${btoa(PEER_LOGIN)}`, "content-type": "application/json" };

async function firing(alertname = "AsmIncident") {
  const alerts = await (await fetch(`${url}api/v2/alerts`, { headers })).json();
  return alerts.filter(({ labels }) => labels.alertname === alertname);
}

async function post(to, alerts) {
  const request = { method: "POST", headers, body: JSON.stringify(alerts) };
  return (await fetch(`${to}api/v2/alerts`, request)).status;
}

// The world's clock is far from Alertmanager's, and runs in leaps.
test("an incident fires, worsens, is renewed and ends", async () => {
  const world = await startWorld({ config: { paging } });
  const turn = (health) => {
    world.appliance.setHealth("rack-01", health);
    return world.pass("30s");
  };
  await turn("YELLOW");
  expect(await firing()).toMatchObject([{ labels: { severity: "warning", round: "1" } }]);
  await turn("RED");
  const [card] = world.slack.messages(ALERTS);
  const [red] = await firing();
  expect(await firing()).toMatchObject([
    {
      labels: { appliance: "lab", severity: "critical", round: "2" },
      annotations: { summary: expect.stringContaining("rack-01 is red"), deployments: "prod-db" },
      generatorURL: card.permalink,
    },
  ]);

  await world.oncall.click(card, "Acknowledge");
  expect(await firing()).toMatchObject([
    { fingerprint: red.fingerprint, annotations: { status: "acknowledged" } },
  ]);
  const endsAt = new Date(Date.now() - 1000);
  await post(url, [{ labels: red.labels, startsAt: red.startsAt, endsAt }]);
  expect(await firing(), "as if it had forgotten").toEqual([]);
  await world.pass("1m");
  expect(await firing()).toMatchObject([{ fingerprint: red.fingerprint }]);

  await turn("GREEN");
  await world.pass("10m", "1m");
  expect(await firing()).toEqual([]);
  expect(world.logs.filter((line) => line.includes('"pager"'))).toEqual([]);
});

test("doctor's test page fires and ends", async () => {
  const { doctor } = await setUp();
  let meanwhile = [];
  const whilePaged = async () => {
    meanwhile = await firing();
  };
  expect((await doctor({ config: { paging }, whilePaged })).failed).toEqual([]);
  expect([meanwhile.length, await firing()]).toEqual([1, []]);
});

test("the stand-in answers as the real one does", async () => {
  const standIn = await startAlertmanager(Date.now, PEER_LOGIN);
  onTestFinished(standIn.close);
  const at = (minutes) => new Date(Date.now() + minutes * MINUTE);
  const alert = (labels, more) => ({ labels: { alertname: "Probe", ...labels }, ...more });
  const batches = [
    [],
    [alert({ n: "1" }, { startsAt: at(-1), endsAt: at(4) })],
    [alert({ n: "1", empty: "" }, { startsAt: at(-1), endsAt: at(4) })],
    [alert({ n: "2" }), alert({ "a-b": "c" })],
    [alert({ n: "3" }, { startsAt: at(2), endsAt: at(1) })],
    [alert({ n: "3" }, { generatorURL: "no url" })],
    [{ annotations: {} }],
    [alert({ n: "1" }, { startsAt: at(-1), endsAt: at(1) })],
    [alert({ n: "1" }, { startsAt: at(-1), endsAt: at(-0.1) })],
    [alert({ n: "1" }, { startsAt: at(-1), endsAt: at(4) })],
  ];
  const names = (alerts) => alerts.map(({ labels }) => labels.n).sort();
  for (const batch of batches) {
    const real = [await post(url, batch), names(await firing("Probe"))];
    expect(
      [await post(standIn.url, batch), names(standIn.firing())],
      JSON.stringify(batch),
    ).toEqual(real);
  }
});

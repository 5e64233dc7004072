import { expect, it, onTestFinished } from "vitest";
// The page's scripts exist only in the build.
import { startPlayground } from "../../dist/simulator/playground/index.js";
import { startSlack } from "../../dist/simulator/slack/index.js";
import { CHANNELS, PEOPLE, WORKSPACE } from "../../src/demo/workspace.ts";
import { chart } from "../../src/slack/looks/chart.ts";
import { drawn } from "../../src/slack/looks/looks.ts";
import { startDemo, visit } from "./visitor.ts";

const DESK = { width: 1440, height: 860 };
const PHONE = { width: 390, height: 780 };

it("forms and Home work, and outside text stays text", { timeout: 180_000 }, async () => {
  const visitor = await visit(await startDemo(), DESK);
  const { page, press, sees, dialog, become, open, control, type, say } = visitor;
  const name = "<img src=x> <!here>";

  await control("Fail the next deployment");
  await say("/asm deploy");
  await dialog.getByLabel("Template").pressSequentially("esx");
  await press("EsxiCluster", dialog);
  await dialog
    .getByLabel("Data Center", { exact: true })
    .selectOption({ label: "Create a data center" });
  await dialog.getByLabel("New Data Center Name").fill("Zug");
  await dialog.getByLabel("Name", { exact: true }).fill(name);
  await dialog.getByLabel("Lease").fill("soon");
  await dialog.getByLabel("Administrator Password").fill("only-a-demo");
  await press("Deploy", dialog);
  await sees("is not a duration");
  await dialog.getByLabel("Lease").fill("3d");
  await press("Deploy", dialog);
  await sees(`Started deploying ${name}`);
  await press("Close", dialog);
  await page.getByRole("button", { name: "Retry" }).first().waitFor();
  expect(await page.locator("img").count()).toBe(0);

  await type("/asm teardown build-farm --reason it moved to the cloud", "waits for 1 approval");
  await open("Home");
  await sees("3 days left");
  await become("Approver");
  await sees("Will be destroyed");
  await press("Deny");
  await sees("You denied");
});

it("on a phone, the guide, tables, threads and direct messages all fit and work", {
  timeout: 180_000,
}, async () => {
  const visitor = await visit(await startDemo(), PHONE);
  const { page, press, sees, card, open, type, say, reply, fits, dialog, next } = visitor;

  await press("Guide");
  await next();
  await page.locator(".task", { hasText: "Server (2)" }).waitFor();
  await fits("plan");
  const devices = await type("/asm devices");
  await devices.locator("th", { hasText: "Service tag" }).waitFor();
  await fits("table");

  await page.locator(".replies").first().click();
  await reply("/asm logs");
  await sees("Slash commands do not run in threads");
  await reply("@asm-bot logs");
  await card("Log of web1", ".thread");
  await reply("@asm-bot extend 2d");
  await card("9 days left", ".thread");
  await fits("thread");

  await open("@asm-bot");
  await say("pools");
  await card("Staging");
  await say("deploy");
  await press("Fill in");
  await dialog.getByLabel("Template").waitFor();
  await fits("form");
});

it("a chart shows its figures, on a phone too", async () => {
  // The demo's own `usage` has a chart only once it has run into a second hour.
  const slack = await startSlack(structuredClone(WORKSPACE));
  const playground = await startPlayground({
    slack,
    personas: [{ userId: PEOPLE.operator, label: "Operator", hint: "" }],
    channels: [CHANNELS.deployments],
    suggestions: [],
    controls: [],
  });
  onTestFinished(() => Promise.all([playground.close(), slack.close()]));
  const series = [{ name: "% in use", values: [40, 80] }];
  const spec = chart({ type: "area", title: "How full", categories: ["Mon", "Tue"], series });
  const blocks = drawn(spec, { table: 0, plan: 0, data_visualization: 1 });
  await fetch(`${slack.apiUrl}chat.postMessage`, {
    method: "POST",
    headers: { authorization: `Bearer ${slack.botToken}`, "content-type": "application/json" },
    body: JSON.stringify({ channel: CHANNELS.deployments, text: "Usage", blocks }),
  });

  const { card, fits } = await visit(playground.url, PHONE);
  const bars = (await card("How full")).locator("meter");
  expect(await bars.evaluateAll((all) => all.map(({ value, max }) => value / max))).toEqual([
    0.5, 1,
  ]);
  await fits("chart");
});

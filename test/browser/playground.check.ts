import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";

// Set SCREENSHOTS to a folder to keep a picture of each card and form.
const { SCREENSHOTS, PATH = "" } = process.env;
const executablePath = PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

async function startDemo() {
  const demo = spawn(process.execPath, ["dist/main.js", "demo"], {
    env: {},
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(async () => {
    demo.kill();
    expect(await once(demo, "exit")).toEqual([0, null]);
  });
  for await (const line of createInterface(demo.stdout)) {
    const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\/?/) ?? [];
    if (url) return url;
  }
}

async function visit(viewport = { width: 1440, height: 860 }) {
  const url = await startDemo();
  const browser = await chromium.launch({ executablePath, args: QUIET });
  const page = await browser.newPage({ viewport });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (line) => line.type() === "error" && problems.push(line.text()));
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await browser.close();
    expect(problems).toEqual([]);
  });
  page.setDefaultTimeout(45_000);
  await page.goto(url);

  const visitor = {
    page,
    press: (name, scope = page) => scope.getByRole("button", { name, exact: true }).last().click(),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    dialog: page.locator("dialog").last(),
    async become(label) {
      await page.locator(".persona", { hasText: new RegExp(`^${label}`) }).click();
      await page.locator(".persona[aria-current]", { hasText: new RegExp(`^${label}`) }).waitFor();
    },
    open: (place) => page.locator(".place", { hasText: place }).click(),
    control: (label) => page.locator(".control", { hasText: label }).click(),
    async type(command, answer) {
      await page.getByLabel("Command").fill(command);
      await page.getByLabel("Command").press("Enter");
      await visitor.sees(answer);
    },
    async picture(name) {
      if (!SCREENSHOTS) return;
      await page.waitForTimeout(1500);
      await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
    },
  };
  return visitor;
}

it("the guide leads through a deploy, an alert and an approved teardown", {
  timeout: 120_000,
}, async () => {
  const { page, press, sees, dialog, picture } = await visit();
  const next = () => page.locator(".guide [aria-current] button").click();

  await next();
  await sees("Deploy web1 has started");
  await picture("deploying");
  await next();
  await sees("A power supply has failed.");
  await next();
  await picture("alert");
  await press("Acknowledge");
  await page.locator(".guide [aria-current]", { hasText: "Ask for a teardown" }).waitFor();

  await next();
  await press("Tear down");
  await press("Request teardown", dialog);
  await sees("Will be destroyed");
  await next();
  await picture("approval");
  await press("Approve");
  await press("Approve", dialog);
  await sees("Done: Tear down web1");
  await sees("Guide: all done");
  await picture("torn-down");
});

it("forms, Home and the side panel work, and outside text stays text", {
  timeout: 180_000,
}, async () => {
  const { page, press, sees, dialog, become, open, control, type, picture } = await visit();
  const name = "<img src=x> <!here>";

  await control("Fail the next deployment");
  await type("/asm deploy", "Cancel");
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
  await picture("form");
  await dialog.getByLabel("Lease").fill("3d");
  await press("Deploy", dialog);
  await sees(`Deploy ${name} has started`);
  await press("Close", dialog);
  await page.getByRole("button", { name: "Retry" }).first().waitFor();
  expect(await page.locator("img").count()).toBe(0);
  await page.locator(".replies").first().click();
  await picture("failed");

  await control("Set off a storm");
  await open("alerts");
  await sees("The inlet is too hot.");
  await type("/asm health", "Open incident");
  await picture("storm");
  await type("/asm teardown build-farm --reason it moved to the cloud", "waits for 1 approval");
  await open("Home");
  await sees("3 days left");
  await picture("home-operator");
  await become("Approver");
  await open("Home");
  await sees("Will be destroyed");
  await picture("home-approver");
  await press("Deny");
  await sees("You denied");
  await press("Close", dialog);

  await become("Admin");
  await open("alerts");
  await control("Unplug the appliance");
  await sees(/lab is (unreachable|unavailable)/);
  await picture("unplugged");
});

it("on a phone, the guide, tables, threads and direct messages all fit and work", {
  timeout: 120_000,
}, async () => {
  const { page, press, sees, open, type, picture } = await visit({ width: 390, height: 780 });
  const fits = async (name) => {
    await picture(`phone-${name}`);
    const areas = page.locator("html, .messages, .home, dialog .body").filter({ visible: true });
    const spill = await areas.evaluateAll((all) => all.map((e) => e.scrollWidth - e.clientWidth));
    expect(Math.max(...spill), name).toBe(0);
  };

  await press("Guide");
  await press("Run as Operator");
  await page.locator(".task", { hasText: "Server (2)" }).waitFor();
  await fits("card");
  await type("/asm devices", "Service tag");
  await fits("table");
  await page.locator(".replies").first().click();
  await page.getByLabel("Reply").fill("@asm-bot logs");
  await page.getByLabel("Reply").press("Enter");
  await sees("Log of web1");
  await fits("thread");
  await open("@asm-bot");
  await type("pools", "Staging");
  await type("deploy", "Fill in");
  await press("Fill in");
  await page.locator("dialog").getByLabel("Template").waitFor();
  await fits("form");
});

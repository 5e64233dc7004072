import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const onPath = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

export async function startDemo() {
  const demo = spawn(process.execPath, ["dist/main.js", "demo"], {
    env: {},
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(demo, "exit");
  onTestFinished(async () => {
    demo.kill();
    expect(await exited).toEqual([0, null]);
  });
  for await (const line of createInterface(demo.stdout)) {
    const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\/?/) ?? [];
    if (url) return url;
  }
}

/** Opens a playground in Chromium. An error on the page, or a request to elsewhere, fails the test. */
export async function visit(url, viewport, deviceScaleFactor = 1) {
  const browser = await chromium.launch({ executablePath: onPath("chromium"), args: QUIET });
  const page = await browser.newPage({ viewport, deviceScaleFactor });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (line) => line.type() === "error" && problems.push(line.text()));
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await browser.close();
    expect(problems).toEqual([]);
  });
  page.setDefaultTimeout(60_000);
  await page.goto(url);

  async function choose(kind, label) {
    const hasText = new RegExp(`^(# )?${label}`);
    await page.locator(kind, { hasText }).click();
    await page.locator(`${kind}[aria-current]`, { hasText }).waitFor();
  }

  /** The newest message with these words, once there is one. */
  async function card(hasText, area = "main") {
    const found = page.locator(`${area} article`, { hasText }).last();
    await found.waitFor();
    return found;
  }

  async function send(box, line) {
    await page.getByLabel(box, { exact: true }).fill(line);
    await page.getByLabel(box, { exact: true }).press("Enter");
  }

  return {
    page,
    card,
    /** Nothing is wider than the screen. A table scrolls by itself. */
    async fits(name) {
      const areas = page
        .locator("html, nav .row, .messages, .home, dialog .body")
        .filter({ visible: true });
      const spill = await areas.evaluateAll((all) => all.map((e) => e.scrollWidth - e.clientWidth));
      expect(Math.max(...spill), name).toBe(0);
    },
    dialog: page.locator("dialog").last(),
    press: (name, scope = page) => scope.getByRole("button", { name, exact: true }).last().click(),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    become: (label) => choose(".persona", label),
    open: (place) => choose(".place", place),
    control: (label) => page.locator(".control", { hasText: label }).click(),
    next: () => page.locator(".guide [aria-current] button").click(),
    /** Gives the bot's answer: the first new message with these words that only the visitor sees. */
    async type(line, hasText = "") {
      const answers = page.locator("main .ephemeral", { hasText });
      const answer = answers.nth(await answers.count());
      await send("Command", line);
      await answer.waitFor();
      return answer;
    },
    say: (line) => send("Command", line),
    reply: (line) => send("Reply", line),
  };
}

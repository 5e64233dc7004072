import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { USERS } from "../support/company.ts";
import { startSite } from "../support/site.ts";

it("refuses a second process on its file, and on SIGTERM finishes its work and exits 0", async () => {
  const { slack, appliance, launch } = await startSite({ timeout: "30s" });
  const bot = launch();
  expect(await bot.ready).toBe(true);
  const second = launch();
  expect(await second.exited).toBe(1);
  expect(second.stderr()).toContain("Another asm-bot is using");

  appliance.onWrite(async () => {
    void bot.stop();
    while (!bot.logs.some(({ msg }) => msg === "Stopping")) await sleep(10);
  });
  const { answers } = await slack.as(USERS.operator).command("deploy OneServer --name web1");
  expect(await bot.exited).toBe(0);
  expect(answers.map(slack.textOf)).toEqual([
    expect.stringMatching(/Started .*deploying.*Follow its card/),
  ]);
  expect(bot.logs.filter(({ level }) => level === "error")).toEqual([]);
}, 120_000);

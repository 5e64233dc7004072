import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { stringify } from "yaml";
import { slackVariables } from "../dist/demo/settings.js";
import { CHANNELS, PEOPLE, ROLES, WORKSPACE } from "../dist/demo/workspace.js";
import { startSlack } from "../dist/simulator/slack/index.js";
import { startChild } from "./child.js";
import { startPagers } from "./pagers.js";

const ONCE_A_YEAR = "0 0 0 1 1 *";
const SETTLES_WITHIN = 60_000;

/** Runs `use` with the bot and bare Bolt, each on its own copy of Slack's stand-in. */
export async function withSite({ fleet, format }, use) {
  const folder = mkdtempSync(join(tmpdir(), "asm-bot-bench-"));
  const cleanups = [() => rmSync(folder, { recursive: true })];
  const start = async (name, options) => {
    const child = await startChild(name, { cwd: folder, ...options });
    cleanups.unshift(child.stop);
    return child;
  };
  const startApp = async (name, args) => {
    const slack = await startSlack({ ...structuredClone(WORKSPACE), rateLimits: false });
    cleanups.unshift(slack.close);
    const child = await start(name, { args, env: slackVariables(slack) });
    return { ...child, slack, user: slack.as(PEOPLE.oncall) };
  };
  try {
    const appliance = await start("appliance", { args: [JSON.stringify(fleet)] });
    const lab = { ...(await appliance.ask("config")), format };
    const pagers = process.argv.includes("--paging") ? await startPagers() : undefined;
    if (pagers) cleanups.unshift(pagers.close);
    writeFileSync(join(folder, "asm-bot.yml"), stringify(configWith(lab, pagers?.paging)));
    const bare = await startApp("bare-bolt");
    const bot = await startApp("bot", ["start"]);
    const problems = [];
    await settle(bot, await whenReady(bot, problems));

    const result = await use({ appliance, bot, bare, start });
    problems.push(...bot.slack.violations, ...bare.slack.violations);
    if (problems.length > 0) throw new Error(`The run is void: ${JSON.stringify(problems[0])}`);
    return result;
  } finally {
    for (const cleanup of cleanups) await cleanup();
  }
}

function configWith(lab, paging) {
  return {
    paging,
    appliances: { lab },
    channels: CHANNELS,
    roles: ROLES,
    poll: { deployments: ONCE_A_YEAR, devices: ONCE_A_YEAR },
    limits: { commandsPerMinute: 100_000 },
  };
}

/** Gives the bot's URL. A warning or an error in its log is a problem: failing can be quick. */
function whenReady({ stdout }, problems) {
  return new Promise((resolve, reject) => {
    let url;
    const log = createInterface(stdout);
    log.on("close", () => reject(new Error("The bot did not start.")));
    log.on("line", (line) => {
      const entry = JSON.parse(line);
      if (entry.level !== "info") problems.push(entry);
      if (entry.msg === "Starting") url = entry.url;
      if (entry.msg === "Ready") resolve(url);
    });
  });
}

/** Gets the first sweep's cards posted, which at Slack's rates would take minutes. */
async function settle(bot, url) {
  const deadline = Date.now() + SETTLES_WITHIN;
  await bot.ask("pace", false);
  await bot.ask("sweep");
  while (!/^asm_bot_outbox_depth 0$/m.test(await (await fetch(`${url}/metrics`)).text())) {
    if (Date.now() > deadline) throw new Error("The bot's outbox did not empty.");
    await sleep(100);
  }
  await bot.ask("pace", true);
}

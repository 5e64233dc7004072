import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { PEOPLE } from "../dist/demo/workspace.js";
import { withStage } from "./stage.js";

const HAPPENS_WITHIN = 120_000;

/** Runs `use` with the bot and bare Bolt, each on its own copy of Slack's stand-in. */
export function withSite(options, use) {
  return withStage(options, async (stage) => {
    const startApp = async (name, args) => {
      const { slack, env } = await stage.openWorkspace();
      return { ...(await stage.start(name, { args, env })), slack, user: slack.as(PEOPLE.oncall) };
    };
    const bare = await startApp("bare-bolt");
    const bot = await startApp("bot", ["start"]);
    bot.url = await whenReady(bot, stage.problems);
    await settle(bot);
    return use({ ...stage, bot, bare });
  });
}

/** Gives the bot's URL. A warning or an error in its log is a problem. */
export function whenReady({ stdout }, problems) {
  return new Promise((resolve, reject) => {
    let url;
    const log = createInterface(stdout);
    log.on("close", () => reject(new Error("The app did not start.")));
    log.on("line", (line) => {
      const entry = JSON.parse(line);
      if (entry.level !== "info") problems.push(entry);
      if (entry.msg === "Starting") url = entry.url;
      if (entry.msg === "Ready") resolve(url);
    });
  });
}

/** Sweeps, and gets the cards posted, which at Slack's rates could take minutes. */
export async function settle(bot) {
  const metrics = async () => (await fetch(`${bot.url}/metrics`)).text();
  await bot.ask("pace", false);
  await bot.ask("sweep");
  await until("an empty outbox", async () => /^asm_bot_outbox_depth 0$/m.test(await metrics()));
  await bot.ask("pace", true);
}

export async function until(what, isSo) {
  const deadline = Date.now() + HAPPENS_WITHIN;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}.`);
    await sleep(100);
  }
}

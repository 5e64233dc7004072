import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "yaml";
import { slackVariables } from "../dist/demo/settings.js";
import { WORKSPACE } from "../dist/demo/workspace.js";
import { startSlack } from "../dist/simulator/slack/index.js";
import { startChild } from "./child.js";
import { configWith } from "./config.js";
import { startPagers } from "./pagers.js";

/**
 * Runs `use` with the stand-ins, and a folder that holds the bot's config. Whatever is among the
 * `problems` afterwards voids the run, because failing can be quick.
 */
export async function withStage({ fleet, format }, use) {
  const folder = mkdtempSync(join(tmpdir(), "asm-bot-bench-"));
  const cleanups = [() => rmSync(folder, { recursive: true })];
  const slacks = [];
  const secretKey = randomBytes(32).toString("base64");
  const start = async (name, options) => {
    const child = await startChild(name, { cwd: folder, ...options });
    cleanups.unshift(child.stop);
    return child;
  };
  /** A copy of Slack's stand-in for one app, and the variables that lead to it. */
  const openWorkspace = async () => {
    const slack = await startSlack({ ...structuredClone(WORKSPACE), rateLimits: false });
    slacks.push(slack);
    cleanups.unshift(slack.close);
    return { slack, env: { ...slackVariables(slack), ASM_BOT_SECRET_KEY: secretKey } };
  };
  try {
    const appliance = await start("appliance", { args: [JSON.stringify(fleet)] });
    const pagers = await startPagers();
    cleanups.unshift(pagers.close);
    const lab = { ...(await appliance.ask("config")), format };
    writeFileSync(join(folder, "asm-bot.yml"), stringify(configWith(lab, pagers.paging)));

    const problems = [];
    const result = await use({ folder, appliance, pagers, problems, start, openWorkspace });
    problems.push(...[...slacks, ...pagers.all].flatMap(({ violations }) => violations));
    if (problems.length > 0) throw new Error(`The run is void: ${JSON.stringify(problems[0])}`);
    return result;
  } finally {
    for (const cleanup of cleanups) await cleanup();
  }
}

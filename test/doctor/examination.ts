import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { examine } from "../../src/doctor/examine.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { baseConfig, workspace } from "../support/company.ts";
import { folderWith } from "../support/program.ts";

/** Both stand-ins, with no bot, and a set-up that a test can spoil. `until` is the last section. */
export async function setUp({ until, ...options } = {}) {
  const slack = await startSlack({ ...workspace(), rateLimits: false });
  const appliance = await startAppliance(options);
  onTestFinished(async () => {
    await Promise.all([slack.close(), appliance.close()]);
    expect(slack.violations).toEqual([]);
  });

  /** Gives each finding as one line, by verdict. No name is really looked up. */
  async function doctor({ config, lab, env, files, now = Date.now, ...surroundings } = {}) {
    const appliances = { lab: { ...applianceConfig(appliance), product: options.product, ...lab } };
    const folder = folderWith({ "bot.yml": { ...baseConfig(), appliances, ...config }, ...files });
    onTestFinished(folder.remove);
    const variables = {
      ...slackVariables(slack),
      ASM_BOT_CONFIG: join(folder.path, "bot.yml"),
      DATABASE_URL: join(folder.path, "data/bot.db"),
      ...env,
    };
    const report = { ok: [], warning: [], failed: [], unchecked: [] };
    for await (const { title, findings } of examine(variables, { now, ...surroundings })) {
      for (const { verdict, text, notes } of findings) {
        report[verdict].push([text, ...notes].join(" "));
      }
      if (title === until) break;
    }
    return report;
  }
  return { slack, appliance, doctor };
}

export const like = (pattern) => expect.stringMatching(pattern);

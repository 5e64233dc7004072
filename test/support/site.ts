import { onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { baseConfig, workspace } from "./company.ts";
import { createDatabase } from "./database.ts";
import { folderWith, launchProgram } from "./program.ts";

const EVERY_SECOND = "* * * * * *";

/** Both stand-ins and a store, on the real clock, for the built program to be launched between. */
export async function startSite({
  engine = "sqlite",
  config,
  slack: options,
  lab: { config: labConfig, ...lab } = {},
  timeout = "4s",
} = {}) {
  const slack = await startSlack({ ...workspace(), ...options });
  const appliance = await startAppliance({ runMs: 2000, ...lab });
  const folder = folderWith({
    "asm-bot.yml": {
      ...baseConfig(),
      appliances: {
        lab: { ...applianceConfig(appliance), product: lab.product, timeout, ...labConfig },
      },
      poll: { deployments: EVERY_SECOND, devices: EVERY_SECOND },
      alerts: { settleAfter: "2s" },
      ...config,
    },
  });
  const database = await createDatabase(engine, folder.path);
  const env = { ...slackVariables(slack), DATABASE_URL: database.url };
  const programs = [];
  onTestFinished(async () => {
    await Promise.all(programs.map((program) => program.stop("SIGKILL")));
    await Promise.all([slack.close(), appliance.close(), database.remove()]);
    folder.remove();
  });
  return {
    slack,
    appliance,
    database,
    programs,
    launch() {
      programs.push(launchProgram({ cwd: folder.path, env }));
      return programs.at(-1);
    },
  };
}

import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { baseConfig, workspace } from "./company.ts";
import { createDatabase } from "./database.ts";
import { folderWith, launchProgram } from "./program.ts";

const EVERY_SECOND = "* * * * * *";
const SHIFTED_CLOCK = new URL("shifted-clock.js", import.meta.url);

/** Both stand-ins and a store, on the real clock, for the built program to be launched between. */
export async function startSite({
  engine = "sqlite",
  config,
  slack: options,
  lab: { config: labConfig, ...lab } = {},
  timeout = "4s",
  canJump = false,
} = {}) {
  const slack = await startSlack({ ...workspace(), ...options });
  const appliance = await startAppliance({ runMs: 2000, ...lab });
  const folder = folderWith({
    shift: "0",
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
  const clock = { shift: 0, file: join(folder.path, "shift") };
  const env = {
    ...slackVariables(slack),
    DATABASE_URL: database.url,
    ...(canJump && { NODE_OPTIONS: `--import ${SHIFTED_CLOCK}`, CLOCK_SHIFT_FILE: clock.file }),
  };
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
    /** With `canJump`: steps the bots' clock, and the one that the appliance checks signatures by. */
    jump(ms) {
      clock.shift += ms;
      writeFileSync(`${clock.file}.new`, String(clock.shift));
      renameSync(`${clock.file}.new`, clock.file);
      appliance.skewClock(clock.shift / 1000);
    },
    launch() {
      programs.push(launchProgram({ cwd: folder.path, env }));
      return programs.at(-1);
    },
  };
}

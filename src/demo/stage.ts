import { createBot } from "../bot.ts";
import { readEnvironment } from "../config/environment.ts";
import { configSchema } from "../config/schema.ts";
import { type SimulatedAppliance, startAppliance } from "../simulator/appliance/index.ts";
import { certificateFor, labIdracs, type SimulatedIdracs } from "../simulator/idrac/index.ts";
import { type SimulatedSlack, type SlackOptions, startSlack } from "../simulator/slack/index.ts";
import { createLog } from "../telemetry/log.ts";
import { DEFAULT_COMMAND } from "../text/command-name.ts";
import { applianceConfig, slackVariables } from "./settings.ts";
import { CHANNELS, ROLES, WORKSPACE } from "./workspace.ts";

/** The real bot between both stand-ins, all on loopback. Nothing of it outlives the process. */
export interface Stage {
  slack: SimulatedSlack;
  appliance: SimulatedAppliance;
  idracs: SimulatedIdracs;
  close(): Promise<void>;
}

/** How a stage differs from the plain company and its lab. */
export interface Setting {
  workspace?: SlackOptions;
  config?: Record<string, unknown>;
  /** Changes the lab before the bot first sees it. */
  furnish?(appliance: SimulatedAppliance): void;
}

export const TOUR_SERVER = "rack-09";

const EVERY_SECOND = "* * * * * *";

/** `runMs` is how long a deployment or teardown takes. */
export async function setStage(
  runMs: number,
  command = DEFAULT_COMMAND,
  setting: Setting = {},
): Promise<Stage> {
  const [slack, appliance] = await Promise.all([
    startSlack(structuredClone({ ...WORKSPACE, ...setting.workspace, command })),
    startAppliance({ runMs }),
  ]);
  appliance.limitRecording({ bodies: false, reads: false });
  setting.furnish?.(appliance);
  const idracs = labIdracs(appliance, { certificate: await certificateFor("idrac") });
  // The tour's server goes first, for a machine on which only one iDRAC can start.
  await idracs.fit([TOUR_SERVER]);
  await idracs.fit();
  const env = readEnvironment({
    ...slackVariables(slack),
    DATABASE_URL: ":memory:",
    ASM_BOT_SECRET_KEY: crypto.randomUUID(),
  });
  const config = configSchema.parse({
    command,
    appliances: { lab: { ...applianceConfig(appliance), idrac: idracs.config() } },
    channels: CHANNELS,
    roles: ROLES,
    protected: ["prod-*"],
    alerts: { settleAfter: `${runMs}ms` },
    poll: { deployments: EVERY_SECOND, devices: EVERY_SECOND },
    ...setting.config,
  });
  const bot = await createBot({ env, config }, { log: createLog("error", [], process.stderr) });
  await bot.start();
  return {
    slack,
    appliance,
    idracs,
    async close() {
      await bot.stop();
      await Promise.all([slack.close(), appliance.close(), idracs.close()]);
    },
  };
}

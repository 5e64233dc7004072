import { createInterface } from "node:readline";
import { stringify } from "yaml";
import { z } from "zod";
import { PRODUCT_IDS } from "../asm/index.ts";
import { portNumber } from "../config/values.ts";
import { applianceConfig } from "../demo/settings.ts";
import { CONSOLE_HELP, obey } from "../simulator/appliance/console.ts";
import { type SimulatedAppliance, startAppliance } from "../simulator/appliance/index.ts";
import { labIdracs } from "../simulator/idrac/index.ts";
import { HOUR, positiveDuration } from "../text/duration.ts";
import { SetupError } from "../text/refusal.ts";
import { stopSignal } from "./stop-signal.ts";

const optionsSchema = z.object({
  product: z.enum(PRODUCT_IDS, `must be one of ${PRODUCT_IDS.join(", ")}.`),
  port: portNumber,
  runTime: positiveDuration,
  recordings: z.string().optional(),
  idracs: z.boolean().default(false),
});

type Options = z.output<typeof optionsSchema>;

const PREFACE = `# Put this in asm-bot.yml, for a bot on this machine. Behind a proxy, add 127.0.0.1 to NO_PROXY.
# The certificate is new at each start: after a restart, paste it again and restart the bot.
`;

/** Runs the appliance until it is told to stop. Standard output holds the config and nothing else. */
export async function simulate(given: unknown): Promise<void> {
  const options = readOptions(given);
  const stopped = stopSignal();
  const appliance = await start(options);
  // Nobody reads the record of calls here, and it would grow for as long as a bot polls.
  appliance.limitRecording({ reads: false, bodies: false });

  const idracs = labIdracs(appliance);
  if (options.idracs) await idracs.fit();
  const idrac = idracs.of.size > 0 ? idracs.config() : undefined;
  const lab = { ...applianceConfig(appliance), product: options.product, idrac };
  process.stdout.write(PREFACE + stringify({ appliances: { lab } }, { lineWidth: 0 }));
  process.stderr.write(`\nThe appliance is running. Ctrl-C stops it.\n${CONSOLE_HELP}\n`);

  // The end of the input stops nothing, since a service manager gives none. The timer keeps the
  // process alive when there is no input and the appliance is unplugged.
  setInterval(() => {}, HOUR);
  const listen = async (): Promise<void> => {
    for await (const line of createInterface(process.stdin)) {
      if (line.trim()) process.stderr.write(`${await obey(appliance, line)}\n`);
    }
  };
  await Promise.race([stopped, listen().then(() => stopped)]);
  await Promise.all([appliance.close(), idracs.close()]);
  process.exit(0);
}

function readOptions(given: unknown): Options {
  const { data, error } = optionsSchema.safeParse(given);
  if (data) return data;
  const flagOf = (key: string): string => key.replace(/[A-Z]/g, "-$&").toLowerCase();
  const lines = error.issues.map(({ path, message }) => `--${flagOf(path.join())} ${message}`);
  throw new SetupError(lines.join("\n"));
}

async function start({ product, port, runTime, recordings }: Options): Promise<SimulatedAppliance> {
  let appliance: SimulatedAppliance;
  try {
    const replay = recordings === undefined ? {} : { recordings };
    appliance = await startAppliance({ product, port, runMs: runTime, ...replay });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if ("syscall" in error && error.syscall === "listen") {
      throw new SetupError(`Cannot use port ${port} (${error.message}). Give another with --port.`);
    }
    if (recordings === undefined) throw error;
    throw unusable(recordings, error.message);
  }
  const records = appliance.devices().length + appliance.deployments().length;
  if (recordings === undefined || records > 0) return appliance;
  await appliance.close();
  throw unusable(recordings, "it has no devices.json with a device in it, and no deployment");
}

function unusable(folder: string, cause: string): SetupError {
  const help = "docs/setup.md names the files that --recordings takes.";
  return new SetupError(`Cannot serve the recordings in ${folder}: ${cause}. ${help}`);
}

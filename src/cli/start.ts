import { loadSettings, readVariables, type Settings, secretsIn } from "../config/settings.ts";
import { createLog } from "../telemetry/log.ts";
import { SetupError } from "../text/refusal.ts";
import { collectSooner } from "./memory.ts";
import { stopSignal } from "./stop-signal.ts";

/** Runs the bot until it is told to stop. */
export async function start(): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.env.LOG_LEVEL, secretsIn(settings));
  process.on("unhandledRejection", (err) =>
    log.error({ err }, "A promise failed with nobody waiting"),
  );

  // Loaded only now, so that a mistake in the settings is reported at once.
  const { createBot } = await import("../bot.ts");
  const { welcome } = await import("../notifications/welcome.ts");
  collectSooner();
  const stopped = stopSignal();
  const bot = await createBot(settings, { log, offThread: true });
  const mode = settings.env.SLACK_APP_TOKEN ? "socket" : "http";
  log.info({ url: bot.url, mode }, "Starting");
  const ready = bot.start().then(async () => {
    // If the store fails here, the welcome keeps until the next start.
    await welcome(bot.services).catch((err: unknown) => log.warn({ err }, "No welcome was posted"));
    log.info("Ready");
  });
  await Promise.race([stopped, ready.then(() => stopped)]);

  log.info("Stopping");
  await bot.stop();
  process.exit(0);
}

function readSettings(): Settings {
  try {
    return loadSettings(readVariables());
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const help =
      "To set it up, run: asm-bot init (docs/setup.md has more)\n" +
      "To try it with no account, run: asm-bot demo";
    throw new SetupError(`asm-bot cannot start.\n\n${error.message}\n\n${help}`);
  }
}

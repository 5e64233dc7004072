import { spawnSync } from "node:child_process";
import { Command, InvalidArgumentError, Option } from "commander";

function wholeNumber(text) {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

const program = new Command("npm run chaos --")
  .description("Kills the built bot again and again amid faults, and counts what went wrong.")
  .option("--seed <n>", "decides the kills, the faults and the votes", wholeNumber, 1)
  .option("--kills <n>", "how many times to kill", wholeNumber, 12)
  .option("--minutes <n>", "stop killing after this long, and fail", wholeNumber, 60)
  .addOption(new Option("--database <name>").choices(["sqlite", "postgres"]).default("sqlite"))
  .option("--replicas <n>", "how many bots share the database", wholeNumber, 1)
  .option("--jump-every <n>", "step the clock an hour after this many kills", wholeNumber, 4)
  .option("--no-restore", "leave out the restore from backup at the end")
  .option("--no-history", "withhold the history scopes, to see messages doubled");

const options = program.parse().opts();
if (options.replicas > 1 && options.database !== "postgres")
  program.error("Replicas need --database postgres.");
if (options.database === "postgres" && !process.env.TEST_POSTGRES_URL)
  program.error("Set TEST_POSTGRES_URL, or run this through .ci/postgres.");

const vitest = ["node_modules/vitest/vitest.mjs", "run", "--config", "vitest.checks.config.ts"];
const { status } = spawnSync(process.execPath, [...vitest, "test/chaos/chaos.check.ts"], {
  stdio: "inherit",
  env: { ...process.env, CHAOS: JSON.stringify(options) },
});
process.exit(status ?? 1);

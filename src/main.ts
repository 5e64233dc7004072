#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { z } from "zod";
import { INIT_FLAGS } from "./cli/init-flags.ts";
import { keepMemorySmall } from "./cli/memory.ts";
import { SetupError } from "./text/refusal.ts";

const manifest = z.object({ version: z.string(), description: z.string() });
const { version, description } = manifest.parse(createRequire(import.meta.url)("../package.json"));

// Each command is loaded when it runs, so that the bot itself never loads the simulator.
const program = new Command("asm-bot")
  .description(description)
  .version(version)
  .showHelpAfterError();

const init = program
  .command("init")
  .description("set the bot up, in one conversation; each question has a flag")
  .action(async (options: unknown) => (await import("./cli/init.ts")).init(options));
for (const [flag, help] of Object.values(INIT_FLAGS)) init.option(flag, help);

program
  .command("start")
  .description("run the bot")
  .action(async () => {
    keepMemorySmall();
    await (await import("./cli/start.ts")).start();
  });

program
  .command("demo")
  .description("try the bot against a simulated Slack and appliance; needs no account")
  .option("--tour", "play a short story in the terminal instead of opening the playground")
  .option("--port <port>", "the playground's port on 127.0.0.1 (default: a free one)")
  .option("--command <name>", "what the slash command is called (default: /asm)")
  .action(async (options: unknown) => (await import("./cli/demo.ts")).demo(options));

program
  .command("doctor")
  .description("check the set-up, and change nothing")
  .option("--page", "also send a test page, which wakes whoever is on call, and resolve it")
  .action(async (options: { page?: boolean }) => (await import("./cli/doctor.ts")).doctor(options));

program
  .command("simulate")
  .description("run a simulated appliance, to try the bot in your own Slack")
  .option("--product <product>", "asm, powerflex-3 or powerflex-4", "asm")
  .option("--port <port>", "on 127.0.0.1; 0 takes any free one", "8443")
  .option("--run-time <length>", "how long a deployment or teardown takes", "1m")
  .option("--recordings <folder>", "serve these recorded replies in place of the small lab")
  .option("--idracs", "give the rack servers iDRACs, each on a loopback address")
  .action(async (options: unknown) => (await import("./cli/simulate.ts")).simulate(options));

program
  .command("audit")
  .description("print the audit trail, oldest first")
  .addOption(new Option("--format <format>").choices(["csv", "jsonl"]).default("csv"))
  .option("--user <id>", "only what this Slack user did")
  .option("--target <name>", "only what was done to this deployment, device or other thing")
  .option("--since <time>", "only from this date (2027-01-31) or for this long (30d)")
  .action(async (options: unknown) => (await import("./cli/audit.ts")).exportAudit(options));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(1);
}

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { createBot } from "../../src/bot.ts";
import { readEnvironment } from "../../src/config/environment.ts";
import { configSchema } from "../../src/config/schema.ts";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { selfSignedCertificate } from "../../src/simulator/appliance/http/listener.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { duration } from "../../src/text/duration.ts";
import { baseConfig, USERS, workspace } from "./company.ts";
import { createDatabase, ENGINES, skipMigrations } from "./database.ts";

const START = Date.parse("2027-03-01T09:00:00Z");
const UNPACED = { every: 0, burst: 1 };
/** By appliance name: worlds share them, and two appliances of one world never do. */
const certificates = {};

/**
 * The real bot between both stand-ins, over real sockets, on one clock that the test moves.
 * Nothing happens between steps, and each step ends when the bot has come to rest.
 *
 * `appliances` gives each simulator's options by name; its `config` joins the bot's for it.
 * The store is PostgreSQL when TEST_POSTGRES_URL is set.
 */
export async function startWorld({
  config = {},
  env = {},
  appliances = { lab: {} },
  slack: slackOptions,
  rates,
  before,
  engine = ENGINES.at(-1),
} = {}) {
  const clock = { elapsed: 0, jumped: 0 };
  const monotonic = () => clock.elapsed;
  const trueTime = () => START + clock.elapsed;
  const now = () => trueTime() + clock.jumped;
  const folder = mkdtempSync(join(tmpdir(), "asm-bot-"));
  const slack = await startSlack({
    ...workspace(),
    now: trueTime,
    command: config.command,
    rateLimits: false,
    ...slackOptions,
  });
  const labs = {};
  const labConfigs = {};
  for (const [name, { config: own, ...options }] of Object.entries(appliances)) {
    certificates[name] ??= await selfSignedCertificate();
    const certificate = certificates[name];
    labs[name] = await startAppliance({ now, runMs: 10 * 60_000, certificate, ...options });
    labConfigs[name] = { ...applianceConfig(labs[name]), product: options.product, ...own };
  }
  const logs = [];
  const log = createLog("debug", [], { write: (line) => logs.push(line) });
  const database = await createDatabase(engine, folder);
  const variables = { ...slackVariables(slack), DATABASE_URL: database.url, ...env };

  const boot = async (changes) => {
    const settings = {
      env: readEnvironment(variables),
      config: configSchema.parse({
        ...baseConfig(),
        appliances: labConfigs,
        ...config,
        ...changes,
      }),
    };
    const options = {
      log,
      now,
      monotonic,
      scheduled: false,
      rates: rates ?? { posts: UNPACED, edits: UNPACED },
    };
    world.bot = await createBot(settings, options);
    await world.bot.start();
  };

  const rested = async (action) => {
    const result = await action;
    await world.bot.settle();
    return result;
  };

  const world = {
    slack,
    labs,
    appliance: Object.values(labs)[0],
    bot: undefined,
    logs,
    folder,
    database,
    variables,
    now,
    text: slack.textOf,
    /** Moves the clock, with nobody looking. */
    skip(length) {
      clock.elapsed += duration.parse(length);
    },
    /** Sets the site's clock forward or back ("-1h"). No time passes, and Slack's clock stays. */
    jump(length) {
      clock.jumped += length.startsWith("-")
        ? -duration.parse(length.slice(1))
        : duration.parse(length);
    },
    /** Runs each task that polls or keeps time once, as a second of the schedule would. */
    async sweep() {
      await rested(world.bot.runTasks(({ atStart }) => atStart));
      await rested(world.bot.runTasks(({ cron }) => cron === "* * * * * *"));
    },
    /** Moves the clock and sweeps, once for each length. */
    async pass(...lengths) {
      for (const length of lengths) {
        world.skip(length);
        await world.sweep();
      }
    },
    async restart(configChanges) {
      await world.bot.stop();
      await boot(configChanges);
      await world.sweep();
    },
    /** Copies the store. What it gives puts that copy back under a bot that starts afresh. */
    async backUp() {
      const restore = await database.backUp();
      return async () => {
        await world.bot.stop();
        await restore();
        await boot();
      };
    },
    /** The last top-level message or broadcast whose text holds these words. */
    find(channel, words) {
      const match = slack.messages(channel).findLast((each) => slack.textOf(each).includes(words));
      if (!match) throw new Error(`No message holds "${words}":\n${world.read(channel)}`);
      return match;
    },
    /** Everything in a channel, threads included, as one text. */
    read: (channel) =>
      slack
        .allMessages()
        .filter((each) => each.channel === channel)
        .map(slack.textOf)
        .join("\n---\n"),
    replies: (card) => slack.thread(card).map(slack.textOf),
    audit: async () => (await world.bot.services.store.audit.latest({}, 1000)).reverse(),
  };

  const answerOf = async (interaction) => {
    const { answers } = await rested(interaction);
    return { message: answers[0], answers, text: answers.map(slack.textOf).join("\n") };
  };
  for (const [name, id] of Object.entries(USERS)) {
    const person = slack.as(id);
    world[name] = {
      ...person,
      id,
      /** Each gives the private answers: `text` of all, and the first as `message`. */
      run: (text, options) => answerOf(person.command(text, options)),
      say: (text, options) => answerOf(person.say(text, options)),
      dm: (text, options) => answerOf(person.dm(text, options)),
      click: (surface, label, options) => answerOf(person.click(surface, label, options)),
      fill: (...args) => rested(person.fill(...args)),
      submit: (options) => rested(person.submit(options)),
      sees: () => slack.textOf(person.modal()),
    };
  }

  let isClosed = false;
  world.close = async () => {
    if (isClosed) return;
    isClosed = true;
    await world.bot?.stop();
    await Promise.all([slack, ...Object.values(labs)].map((each) => each.close()));
    await database.remove();
    rmSync(folder, { recursive: true });
    expect(slack.violations).toEqual([]);
    expect(logs.filter((line) => /"type":"(Type|Range|Zod|Reference)Error"/.test(line))).toEqual(
      [],
    );
  };
  onTestFinished(world.close);
  await before?.(world);
  await skipMigrations(database);
  await boot();
  await world.sweep();
  return world;
}

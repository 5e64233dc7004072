import { expect, it } from "vitest";
import { timedOut } from "../../src/asm/transport/exchange.ts";
import { secretsIn } from "../../src/config/settings.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { alert, logged, probe } from "../support/fault-steps.ts";
import { startWorld } from "../support/world.ts";

it("/healthz fails once sweeps have stalled, but not for a dead appliance", async () => {
  const world = await startWorld();
  world.appliance.inject({ fault: { kind: "status", status: 400 } });
  await world.pass("1m", "6m");
  expect(await probe(world, "/healthz")).toBe("200 ok");

  const mend = await world.database.fail("insert", "sweeps");
  await world.pass("1m", "6m");
  expect(await probe(world, "/healthz")).toMatch(/^503 The task deployments:lab is stalled/);
  await mend();
  await world.sweep();
  expect(await probe(world, "/healthz")).toBe("200 ok");
});

it("/healthz does not fail for one bad run of a task that is seldom run", async () => {
  const world = await startWorld();
  await world.database.query("alter table inbox rename to hidden");
  await world.bot.runTasks(({ name }) => name === "prune");
  expect(logged(world, "error")).toMatchObject([{ task: "prune" }]);
  await world.database.query("alter table hidden rename to inbox");
  await world.pass("6m");
  expect(await probe(world, "/healthz")).toBe("200 ok");
});

it("/healthz tells one call that never ends from many that each time out", async () => {
  const world = await startWorld();
  for (const name of ["web1", "web2", "web3"])
    await world.operator.run(`deploy OneServer --name ${name}`);
  const waits = ["3m", "3m", "6m"];
  const answers = [];
  const { deployments } = world.bot.services.appliances[0].client;
  world.appliance.inject({ fault: { kind: "status", status: 400 } });
  deployments.read = async () => {
    world.skip(waits.shift());
    answers.push(await probe(world, "/healthz"));
    throw timedOut("maybe");
  };
  await world.bot.runTasks(({ name }) => name === "deployments:lab");
  expect(answers).toEqual(["200 ok", "200 ok", "503 The task deployments:lab is stalled."]);
});

it("/readyz fails while the store does not answer", async () => {
  const world = await startWorld();
  expect(await probe(world, "/readyz")).toBe("200 ok");
  await world.database.query("alter table format rename to hidden");
  expect(await probe(world, "/readyz")).toBe("503 The store is not answering.");
});

it("/metrics shows sweeps, the outbox, acknowledgements and errors", async () => {
  const world = await startWorld();
  await world.viewer.run("whoami");
  world.slack.outage(true);
  await alert(world, "RED");
  world.skip("42s");
  expect((await probe(world, "/metrics")).split("\n")).toEqual(
    expect.arrayContaining([
      'asm_bot_sweep_seconds_count{appliance="lab",resource="devices"} 2',
      'asm_bot_sweep_age_seconds{appliance="lab",resource="devices"} 42',
      "asm_bot_outbox_depth 1",
      "asm_bot_outbox_age_seconds 42",
      'asm_bot_ack_seconds_count{type="command"} 1',
      'asm_bot_errors_total{source="slack",kind="unclear"} 1',
    ]),
  );
});

it("logs are JSON, with no secret in any spelling and no error's baggage", () => {
  const lines = [];
  const secrets = ["hunter22", 'hunter22 "and" more'];
  const log = createLog("info", secrets, { write: (line) => lines.push(line) });
  const err = new Error(`Bad: ${secrets[1]}`, { cause: new Error(encodeURIComponent(secrets[1])) });
  log.error({ err: Object.assign(err, { body: "a whole request" }) }, `Tried ${secrets[0]}`);
  expect(JSON.parse(lines[0])).toMatchObject({
    level: "error",
    msg: "Tried [redacted]",
    err: { message: "Bad: [redacted]", cause: "[redacted]" },
  });
  expect(lines[0]).not.toMatch(/hunter|whole request/);
});

it.each([
  "postgres://bot:hun%40ter%2f2@localhost/bot",
  "postgres://localhost/bot?user=bot&password=hun%40ter%2f2",
])("the password in %s is kept out of logs, encoded or not", (url) => {
  const lines = [];
  const env = { DATABASE_URL: url };
  const secrets = secretsIn({ env, config: { appliances: {}, secrets: {} } });
  const log = createLog("info", secrets, { write: (line) => lines.push(line) });
  log.error("Tried hun@ter/2 and hun%40ter%2f2");
  expect(JSON.parse(lines[0]).msg).toBe("Tried [redacted] and [redacted]");
});

// Runs a buildah container of the image as its own metadata says, between both stand-ins.
import assert from "node:assert/strict";
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { stringify } from "yaml";
import { applianceConfig, slackVariables } from "../dist/demo/settings.js";
import { CHANNELS, PEOPLE, ROLES, WORKSPACE } from "../dist/demo/workspace.js";
import { startAppliance } from "../dist/simulator/appliance/index.js";
import { startSlack } from "../dist/simulator/slack/index.js";

const container = process.argv[2];
const buildah = async (args) => (await promisify(execFile)("buildah", args)).stdout.trim();
const image = JSON.parse(await buildah(["inspect", container])).Docker.config;
const [slack, appliance] = await Promise.all([startSlack(WORKSPACE), startAppliance()]);

const folder = mkdtempSync(join(tmpdir(), "asm-bot-"));
const config = {
  appliances: { lab: applianceConfig(appliance) },
  channels: CHANNELS,
  roles: ROLES,
};
writeFileSync(join(folder, "asm-bot.yml"), stringify(config), { mode: 0o644 });
chmodSync(folder, 0o755);

// The container shares this machine's network, so it gets a free port, on loopback.
const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const variables = { ...slackVariables(slack), HOST: "127.0.0.1", PORT: probe.address().port };
await once(probe.close(), "close");

const inside = (command) => [
  "run",
  `--volume=${folder}:/config:ro`,
  ...Object.entries(variables).map(([name, value]) => `--env=${name}=${value}`),
  container,
  "--",
  ...command,
];
const run = (...command) => buildah(inside(command));
const healthCheck = () => run(...image.Healthcheck.Test.slice(1));

function innermostChildOf(pid) {
  const child = Number.parseInt(spawnSync("pgrep", ["-P", String(pid)]).stdout, 10);
  return child ? innermostChildOf(child) : pid;
}

async function check(claim, prove) {
  await prove();
  console.log(`ok  ${claim}`);
}

let bot;
try {
  await check("it runs as a user who is not root and cannot change the program", async () => {
    assert.equal(await run("id", "-u"), "1000");
    assert.equal(await run("find", "/app", "-writable"), "");
  });
  await check("it holds no sources, development tools or npm settings", async () => {
    assert.equal(
      await run("ls", "-A", "/app"),
      "LICENSE\ndist\nmanifest.yml\nnode_modules\npackage.json",
    );
    assert.doesNotMatch(await run("ls", "/app/node_modules"), /^(typescript|vitest)$/m);
    assert.equal(await run("find", "/app", "/usr/local/bin", "/run", "-name", "*npmrc"), "");
  });
  await check("the tour passes", () => run(...image.Entrypoint, "demo", "--tour"));
  await check("doctor passes", () => run(...image.Entrypoint, "doctor"));
  await check("the health check fails with no bot", () => assert.rejects(healthCheck));
  await check("the bot starts, answers, and keeps its store in the volume", async () => {
    bot = spawn("buildah", inside([...image.Entrypoint, ...image.Cmd]), {
      stdio: ["ignore", "pipe", "inherit"],
    });
    for await (const line of createInterface(bot.stdout)) if (line.includes('"Ready"')) break;
    bot.stdout.resume();
    const { answers } = await slack.as(PEOPLE.operator).command("templates");
    await slack.waitFor(() => answers.map(slack.textOf).join().includes("TwoServers"));
    assert.deepEqual(Object.keys(image.Volumes), ["/data"]);
    assert.match(await run("ls", "/data"), /^asm-bot\.db$/m);
  });
  await check("the health check passes beside the bot", healthCheck);
  await check("SIGTERM ends the bot with status 0", async () => {
    // An engine signals the container's process. buildah would answer a signal with SIGKILL.
    process.kill(innermostChildOf(bot.pid), "SIGTERM");
    assert.deepEqual(await once(bot, "exit"), [0, null]);
    await assert.rejects(healthCheck);
  });
} finally {
  bot?.kill();
  await Promise.all([slack.close(), appliance.close()]);
  rmSync(folder, { recursive: true });
}

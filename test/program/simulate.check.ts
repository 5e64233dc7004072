import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, it, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { createAppliances } from "../../src/config/appliances.ts";
import { readConfigFile } from "../../src/config/config-file.ts";
import { failureOf, listen } from "../asm/loopback.ts";
import { baseConfig } from "../support/company.ts";
import { folderWith, runProgram } from "../support/program.ts";

function folder(files) {
  const made = folderWith(files);
  onTestFinished(made.remove);
  return made.path;
}

/** Starts the program, and pastes what it prints into a config file for the bot's own client. */
async function simulate(...args) {
  const child = spawn(process.execPath, ["dist/main.js", "simulate", "--port", "0", ...args]);
  onTestFinished(() => child.kill());
  const answers = createInterface(child.stderr)[Symbol.asyncIterator]();
  const [block] = await once(child.stdout, "data");
  const file = join(folder({ "bot.yml": block + stringify(baseConfig()) }), "bot.yml");
  const [{ client }] = createAppliances({ config: readConfigFile(file, {}), env: {} }, {});
  onTestFinished(() => client.close());
  async function type(line, answer) {
    child.stdin.write(`${line}\n`);
    for (let next = await answers.next(); !next.done; next = await answers.next()) {
      if (next.value.includes(answer)) return;
    }
    throw new Error(`"${line}" was not answered.`);
  }
  return { child, client, type };
}

describe("asm-bot simulate", () => {
  it("prints a config that works as pasted, breaks things when told, and stops cleanly", async () => {
    const { child, client, type } = await simulate("--product", "powerflex-4");
    const { id, serviceTag } = (await client.devices.list()).items[0];
    const health = async () => (await client.devices.get(id)).model.health;
    await type("devices", serviceTag);
    await type(`fail ${serviceTag}`, "is now red");
    expect(await health()).toBe("red");
    await type("heal nothing", "was not found");
    await type("unplug", "is unplugged");
    expect(await failureOf(health())).toMatchObject({ kind: "unreachable" });
    await type("plug", "is plugged in");
    await type(`HEAL  ${serviceTag} `, "is now green");
    child.stdin.end();
    expect(await health()).toBe("green");
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("serves recordings in place of its lab", async () => {
    const device = { refId: "one", serviceTag: "RECORD1", deviceType: "RackServer" };
    const recordings = folder({ "devices.json": JSON.stringify([device]) });
    const { client } = await simulate("--recordings", recordings);
    expect((await client.devices.list()).items).toMatchObject([{ serviceTag: "RECORD1" }]);
  });

  it("serves a recorded deployment alone", async () => {
    const recordings = folder({ "one.json": JSON.stringify({ id: "1", deploymentName: "web" }) });
    const { client } = await simulate("--recordings", recordings);
    expect((await client.deployments.list()).items).toMatchObject([{ name: "web" }]);
  });

  it("says what is wrong with its options", async () => {
    const runs = await Promise.all(
      [
        ["--product", "flex", "--run-time", "5"],
        ["--port", String(await listen(createServer()))],
        ["--port", "0", "--recordings", folder({})],
      ].map((args) => runProgram(["simulate", ...args])),
    );
    expect(runs).toEqual(
      [
        /^--product must be one of asm.*\n--run-time "5" is not a duration/,
        /^Cannot use port .*--port/,
        /^Cannot serve the recordings .* no devices.json/,
      ].map((pattern) => ({ code: 1, stdout: "", stderr: expect.stringMatching(pattern) })),
    );
  });
});

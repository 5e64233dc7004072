import { readdirSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { applianceConfig } from "../../src/demo/settings.ts";
import { ALERTS, baseConfig } from "../support/company.ts";
import { folderWith, runProgram } from "../support/program.ts";
import { startWorld } from "../support/world.ts";

async function besideTheBot(lab = {}) {
  // The program has the real clock, and the appliance checks signatures against its own.
  const world = await startWorld({ appliances: { lab: { now: Date.now } } });
  const appliances = { lab: { ...applianceConfig(world.appliance), ...lab } };
  const folder = folderWith({ "asm-bot.yml": { ...baseConfig(), appliances } });
  onTestFinished(folder.remove);
  const doctor = (env) =>
    runProgram(["doctor"], { cwd: folder.path, env: { ...world.variables, ...env } });
  return { world, folder, doctor };
}

describe("asm-bot doctor", () => {
  it("passes a sound set-up beside the running bot, and changes nothing", async () => {
    const { world, doctor } = await besideTheBot();
    const state = async () => [await world.audit(), world.slack.allMessages(), world.slack.files];
    const before = structuredClone(await state());
    const { code, stdout, stderr } = await doctor();
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(stdout).toMatch(/ok +The store at .* opens/);
    expect(stdout).toMatch(/0 warnings, 0 failed, .* asm-bot start\n$/);
    expect(await state()).toEqual(before);
    expect(world.appliance.writes()).toEqual([]);
    expect((await world.operator.run("whoami")).text).toContain("operator");
  });

  it("shows every failure in one run, exits with 1, makes no store and prints no secret", async () => {
    const { world, folder, doctor } = await besideTheBot({ password: "hunter2" });
    world.slack.setChannel(ALERTS, { member: false });
    const { code, stdout, stderr } = await doctor({
      DATABASE_URL: "",
      SLACK_APP_TOKEN: "xapp-old",
    });
    expect(code).toBe(1);
    expect(stdout.split("\n").filter((line) => line.includes("FAILED"))).toEqual([
      expect.stringContaining("Slack refused SLACK_APP_TOKEN"),
      expect.stringContaining("The bot is not in C0ALERTS"),
      expect.stringContaining("The login failed"),
    ]);
    expect(stdout + stderr).not.toMatch(/hunter2|xoxb-|xapp-/);
    expect(readdirSync(folder.path)).toEqual(["asm-bot.yml"]);
  });
});

import { describe, expect, it, onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { baseConfig } from "../support/company.ts";
import { folderWith, runProgram } from "../support/program.ts";
import { requested } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

function inFolder(files) {
  const folder = folderWith(files);
  onTestFinished(folder.remove);
  return folder.path;
}

describe("asm-bot start", () => {
  it("says all that is missing, and how to get it", async () => {
    const { code, stderr } = await runProgram(["start"], { cwd: inFolder() });
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /SLACK_BOT_TOKEN is not set.*SLACK_APP_TOKEN.*no config file.*run: asm-bot init.*docs\/setup\.md/s,
    );
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  it("names a token that Slack refuses, and a store that another bot is using", async () => {
    const { slack, appliance, variables } = await startWorld();
    const cwd = inFolder({
      "asm-bot.yml": { ...baseConfig(), appliances: { lab: applianceConfig(appliance) } },
    });
    const start = (more) =>
      runProgram(["start"], { cwd, env: { ...slackVariables(slack), ...more } });
    const results = await Promise.all([
      start({ SLACK_BOT_TOKEN: "xoxb-wrong", DATABASE_URL: "a.db" }),
      start({ SLACK_APP_TOKEN: "xapp-wrong", DATABASE_URL: "b.db" }),
      start({ DATABASE_URL: variables.DATABASE_URL }),
    ]);
    expect(results).toMatchObject([
      { code: 1, stderr: expect.stringContaining("Slack refused SLACK_BOT_TOKEN") },
      { code: 1, stderr: expect.stringContaining("Slack refused SLACK_APP_TOKEN") },
      { code: 1, stderr: expect.stringContaining("Another asm-bot is using") },
    ]);
  });
});

describe("the audit trail", () => {
  it("is shown by user or deployment, and exported beside a running bot with no formula in it", async () => {
    const world = await startWorld();
    world.appliance.startDeployment({ name: "=cmd()", template: "OneServer", finished: true });
    await world.pass("1m");
    await world.approver.click(
      await requested(world, 'teardown "=cmd()" --reason a;+1'),
      "Approve",
    );
    await world.viewer.run("teardown build-farm");

    expect((await world.admin.run("audit @viewer")).text).toMatch(
      /@viewer · teardown build-farm · refused \(forbidden\)\n2027-03-01 09:0\d UTC · in #general/,
    );
    const { text } = await world.admin.run('audit "=CMD()"');
    expect(text).toMatch(
      /@operator · teardown =cmd\(\) · running\n.*2027-03-01 09:0\d UTC · approved by @approver/s,
    );
    expect(text).not.toContain("build-farm");

    const env = { DATABASE_URL: world.variables.DATABASE_URL };
    const [csv, jsonl] = await Promise.all([
      runProgram(["audit"], { env, cwd: world.folder }),
      runProgram(["audit", "--format", "jsonl", "--user", world.approver.id], {
        env,
        cwd: world.folder,
      }),
    ]);
    const [header, first] = csv.stdout.split("\n");
    expect(header).toBe(
      "time,actor,action,target,appliance,channel,outcome,approvers,operation,detail",
    );
    expect(first).toMatch(
      /^2027-03-01T09:01:00.000Z,U0OPERATOR,teardown,'=cmd\(\),lab,C0GENERAL,requested,,op-\w+,".*a;'\+1\. Will be destroyed: Server: rack-05 \(RCK0005\).*"$/,
    );
    expect(JSON.parse(jsonl.stdout)).toMatchObject({
      target: "=cmd()",
      outcome: "approved",
      approvers: [world.approver.id],
    });
  });

  it("tells a user's id from a name that looks like one", async () => {
    const world = await startWorld();
    await world.operator.run("deploy OneServer --name WEBSERVER01");
    for (const typed of ["WEBSERVER01", world.operator.id]) {
      expect((await world.admin.run(`audit ${typed}`)).text).toContain(
        "@operator · deploy WEBSERVER01 · running",
      );
    }
  });
});

it("the tour needs no account or config, and prints the whole story", {
  timeout: 60_000,
}, async () => {
  const { code, stdout, stderr } = await runProgram(["demo", "--tour"], { cwd: inFolder() });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(
    /Started deploying.*is deployed.*Approval needed.*a vote.*needs the approver role.*torn down.*@oncall-team.*input lost.* Slot 1.*recovered.*POST and PUT/is,
  );
});

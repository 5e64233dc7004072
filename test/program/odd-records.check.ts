import { it } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { baseConfig, DEPLOYMENTS, USERS, workspace } from "../support/company.ts";
import { folderWith, startProgram } from "../support/program.ts";

const WAIT = 30_000;

it.concurrent.for(["json", "xml"])(
  "in %s, the built bot tears down VMs beside a record that is damaged beyond reading",
  { timeout: 90_000 },
  async (format, { expect, onTestFinished }) => {
    const slack = await startSlack(workspace());
    const appliance = await startAppliance({ runMs: 2500 });
    appliance.damageDeployment("prod-db");
    const appliances = { lab: { ...applianceConfig(appliance), format } };
    const poll = { deployments: "* * * * * *" };
    const folder = folderWith({ "asm-bot.yml": { ...baseConfig(), appliances, poll } });
    const bot = await startProgram({ cwd: folder.path, env: slackVariables(slack) });
    onTestFinished(async () => {
      await bot.stop("SIGKILL");
      await Promise.all([slack.close(), appliance.close()]);
      folder.remove();
    });
    const ask = async (text) =>
      slack.textOf(await (await slack.as(USERS.operator).command(text)).answer());
    const posted = (words) => {
      const hasWords = (each) => each.channel === DEPLOYMENTS && slack.textOf(each).includes(words);
      return slack.waitFor(() => slack.allMessages().find(hasWords), WAIT);
    };

    await expect
      .poll(() => ask("deployments"), { timeout: WAIT, interval: 500 })
      .toMatch(/intranet.*prod-db \(no usable id\)/s);
    expect(await ask("status intranet")).toMatch(/Web · complete.*Wiki · complete/s);
    expect(await ask("status prod-db")).toContain("cannot read its record (no usable id)");

    await ask("teardown intranet");
    await slack.as(USERS.approver).click(await posted("[Approve]"), "Approve");
    await posted("intranet is torn down and gone");
    await posted("Tearing down intranet.");
    const destroyed = appliance.destroyed().map(({ component }) => component);
    expect(destroyed).toEqual(["Cluster", "Web", "Database", "Wiki"]);
    expect(appliance.writes()).toMatchObject([{ method: "PUT", format }]);
    expect(slack.violations).toEqual([]);
  },
);

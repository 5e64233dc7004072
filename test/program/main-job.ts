import { it } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import {
  ALERTS,
  baseConfig,
  DEPLOYMENTS,
  ONCALL_GROUP,
  USERS,
  workspace,
} from "../support/company.ts";
import { folderWith, runProgram, startProgram } from "../support/program.ts";
import { parameterIn, sent } from "../support/steps.ts";

const EVERY_SECOND = "* * * * * *";
const WAIT = 30_000;

/** The built program, on the real clock and at Slack's real rates, set up from files. */
async function install(mode, format, onTestFinished) {
  const slack = await startSlack(workspace());
  const appliance = await startAppliance({ runMs: 3000 });
  const lab = {
    ...applianceConfig(appliance),
    format,
    password: `$\{ASM_PASSWORD}`,
    tls: { ca: "ca.pem" },
  };
  const poll = { deployments: EVERY_SECOND, devices: EVERY_SECOND };
  const folder = folderWith({
    "asm-bot.yml": { ...baseConfig(), appliances: { lab }, poll, alerts: { settleAfter: "1s" } },
    "ca.pem": appliance.ca,
    ".env": `ASM_PASSWORD=${appliance.password}\n`,
  });
  const setup = { slack, appliance, cwd: folder.path, bot: undefined };
  setup.start = async () => {
    setup.bot = await startProgram({ cwd: folder.path, env: slackVariables(slack, mode) });
    if (mode === "http") slack.deliverTo(`${setup.bot.url}/slack/events`);
  };
  onTestFinished(async () => {
    await setup.bot?.stop("SIGKILL");
    await Promise.all([slack.close(), appliance.close()]);
    folder.remove();
  });
  await setup.start();
  return setup;
}

/** Tests the whole story for each pair of a Slack mode and a format, all at once. */
export function testMainJob(pairs) {
  const title = "the built program deploys, follows, alerts, restarts and tears down: %s, %s";
  it.concurrent.for(pairs)(title, { timeout: 90_000 }, playMainJob);
}

async function playMainJob([mode, format], { expect, onTestFinished }) {
  const setup = await install(mode, format, onTestFinished);
  const { slack, appliance } = setup;
  const { textOf } = slack;
  const ask = async (user, text) => textOf(await (await slack.as(user).command(text)).answer());
  const press = async (user, message, label) =>
    (await slack.as(user).click(message, label)).answer();
  const among = (list, words) =>
    slack.waitFor(() => list().find((each) => textOf(each).includes(words)), WAIT);
  expect((await fetch(`${setup.bot.url}/readyz`)).status).toBe(200);
  const welcome = await among(() => slack.messages(DEPLOYMENTS), "Three things to try");
  expect(slack.allMessages()).toEqual([welcome]);

  const deploy = await slack
    .as(USERS.operator)
    .command('deploy “TwoServers" --set Server.os_host_name=www');
  const card = await among(() => slack.messages(DEPLOYMENTS), "Deployed by @operator");
  expect(JSON.stringify((await deploy.answer()).blocks)).toContain(card.permalink);
  const [post] = appliance.writes();
  const name = post.body.deploymentName;
  expect(parameterIn(post.body, "Server", "os_host_name")).toBe("www");

  appliance.setHealth("blade-03", "RED", "The fan has stopped.");
  const alert = await among(() => slack.messages(ALERTS), "The fan has stopped.");
  expect(alert.mentions).toContain(ONCALL_GROUP);
  const end = await among(() => slack.thread(card), `@operator ${name} is deployed`);
  expect(end.mentions).toEqual([USERS.operator]);
  await among(() => [card], "Complete");
  expect(textOf(card)).toMatch(/Server \(2\) · rack-06 \(RCK0006\) · complete/);

  expect(await ask(USERS.viewer, "help")).not.toContain("teardown");
  expect(await ask(USERS.viewer, "whoami")).toContain("• viewer");
  expect(await ask(USERS.viewer, "status")).toContain("7 deployments");
  expect(await ask(USERS.viewer, `logs ${name}`)).toContain("Server is ready.");
  expect(await ask(USERS.viewer, "health")).toContain("blade-03");
  expect(await ask(USERS.viewer, "templates")).toContain("TwoServers");
  expect(await ask(USERS.viewer, "template show TwoServers")).toContain("Host Name");
  expect(await ask(USERS.viewer, "deployments")).toContain(name);
  expect(await ask(USERS.viewer, "deployment show build-farm")).toContain("0012345");
  expect(await ask(USERS.viewer, "devices")).toContain("Page 1 · 1–15 of");
  expect(await ask(USERS.viewer, "device show 0012345")).toContain("rack-03");
  expect(await ask(USERS.viewer, "helth")).toContain("Did you mean /asm health");

  await press(USERS.operator2, card, "Tear down");
  const request = await among(() => slack.messages(DEPLOYMENTS), "[Approve]");
  expect(request.threadTs).toBeUndefined();
  expect(textOf(request)).toMatch(/RCK0005.*RCK0006/s);
  expect(request.mentions).toEqual(expect.arrayContaining([USERS.approver, USERS.operator]));

  expect(await setup.bot.stop()).toBe(0);
  appliance.setHealth("blade-03", "GREEN");
  appliance.expireKeys();
  await setup.start();

  expect((await press(USERS.operator2, request, "Approve")).onlyFor).toBe(USERS.operator2);
  expect(request.edits).toBe(0);
  await press(USERS.approver, request, "Approve");
  await among(() => slack.thread(card), "is torn down and gone");
  await slack.waitFor(
    () => slack.thread(alert).some((reply) => /recovered/i.test(textOf(reply))),
    WAIT,
  );

  expect(sent(appliance).map(({ method }) => method)).toEqual(["POST", "PUT"]);
  expect(new Set(appliance.requests.map((each) => each.format))).toEqual(new Set([format]));
  expect(appliance.destroyed()).toHaveLength(2);
  expect(slack.messages(DEPLOYMENTS)).toEqual([welcome, card, request]);
  expect(slack.messages(ALERTS).filter(({ threadTs }) => !threadTs)).toEqual([alert]);
  expect(slack.violations).toEqual([]);
  expect(slack.calls.filter(({ rateLimited }) => rateLimited)).toEqual([]);
  expect(setup.bot.stderr()).toBe("");

  const audit = await runProgram(["audit", "--target", name], { cwd: setup.cwd });
  expect(audit.stdout).toContain(
    `,${USERS.approver},teardown,${name},lab,${DEPLOYMENTS},approved,${USERS.approver},`,
  );
  expect(audit.stdout).toContain(
    `,${USERS.operator2},operation.approve,${name},lab,${DEPLOYMENTS},refused (forbidden),`,
  );
}

import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { connectToSlack } from "../../src/slack/connection.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { listen } from "../asm/loopback.ts";
import { baseConfig, USERS, workspace } from "../support/company.ts";
import { folderWith, startProgram } from "../support/program.ts";
import { startProxy } from "../support/proxy.ts";

const PASSWORD = "p@ss:word";

async function proxyWithLogin() {
  const { host, sent } = await startProxy(`bot:${PASSWORD}`);
  return { url: `http://bot:${encodeURIComponent(PASSWORD)}@${host}`, sent };
}

const hostOf = ({ url }) => new URL(url).host;

/** Runs the built bot behind the proxy for one command, which needs both Slack and the appliance. */
async function runBehindProxy(variablesFor) {
  const slack = await startSlack(workspace());
  const appliance = await startAppliance();
  const proxy = await proxyWithLogin();
  const appliances = { lab: applianceConfig(appliance) };
  const folder = folderWith({ "asm-bot.yml": { ...baseConfig(), appliances } });
  onTestFinished(() => Promise.all([slack.close(), appliance.close(), folder.remove()]));
  const hosts = { slack: hostOf(slack), appliance: hostOf(appliance) };
  const env = { ...slackVariables(slack), ...variablesFor(proxy.url, hosts) };
  const bot = await startProgram({ cwd: folder.path, env });
  try {
    const { answers } = await slack.as(USERS.operator).command("templates");
    await slack.waitFor(() => answers.map(slack.textOf).join().includes("TwoServers"));
  } finally {
    expect(await bot.stop()).toBe(0);
  }
  return { slack: proxy.sent.get(hosts.slack), appliance: proxy.sent.get(hosts.appliance) };
}

describe("the bot behind a proxy", () => {
  it("reaches Slack's API, its socket, response_url and the appliance through it", async () => {
    const sent = await runBehindProxy((HTTPS_PROXY) => ({ HTTPS_PROXY }));
    expect(sent.slack).toContain("POST /api/auth.test");
    expect(sent.slack).toContain("POST /api/apps.connections.open");
    expect(sent.slack).toMatch(/upgrade: websocket/i);
    expect(sent.slack).toContain("POST /response/");
    expect(sent.appliance).toBeTruthy();
    expect(sent.appliance).not.toContain("simulated-password");
  });

  it.each([
    ["appliance", "slack"],
    ["slack", "appliance"],
  ])("goes direct when no_proxy names the %s", async (direct, proxied) => {
    const sent = await runBehindProxy((url, hosts) => ({
      https_proxy: url,
      no_proxy: hosts[direct],
    }));
    expect(sent[direct]).toBeUndefined();
    expect(sent[proxied]).toBeTruthy();
  });

  it("decides for each of Slack's hosts apart", async () => {
    const proxy = await proxyWithLogin();
    const serve = () => listen(createServer((_request, response) => response.end()));
    const [api, hooks] = [`127.0.0.1:${await serve()}`, `127.0.0.1:${await serve()}`];
    const env = { SLACK_API_URL: `http://${api}/`, HTTPS_PROXY: proxy.url, NO_PROXY: api };
    const { fetch, close } = connectToSlack(env, createLog("silent", []));
    onTestFinished(close);
    for (const host of [api, hooks]) await fetch(`http://${host}/`, { method: "POST" });
    expect([...proxy.sent.keys()]).toEqual([hooks]);
  });
});

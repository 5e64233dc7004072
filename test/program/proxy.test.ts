import { createServer } from "node:http";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { applianceConfig, slackVariables } from "../../src/demo/settings.ts";
import { createLog } from "../../src/log.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";
import { startSlack } from "../../src/simulator/slack/index.ts";
import { connectToSlack } from "../../src/slack/connection.ts";
import { listen } from "../asm/loopback.ts";
import { baseConfig, USERS, workspace } from "../support/company.ts";
import { folderWith, startProgram } from "../support/program.ts";

const PASSWORD = "p@ss:word";

/** A proxy that wants a login, and keeps what was sent to each host. It dials only loopback. */
async function startProxy() {
  const sent = new Map();
  const server = createServer().on("connect", ({ url, headers }, socket) => {
    const isKnown = headers["proxy-authorization"] === `Basic ${btoa(`bot:${PASSWORD}`)}`;
    if (!isKnown) return socket.end("HTTP/1.1 407 No\r\n\r\n");
    const onward = connect(Number(url.split(":")[1]), "127.0.0.1");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.on("data", (data) => sent.set(url, (sent.get(url) ?? "") + data));
    socket.pipe(onward).pipe(socket);
    for (const end of [socket, onward]) end.on("error", () => {});
  });
  const url = `http://bot:${encodeURIComponent(PASSWORD)}@127.0.0.1:${await listen(server)}`;
  return { url, sent };
}

const hostOf = ({ url }) => new URL(url).host;

/** Runs the built bot behind the proxy for one command, which needs both Slack and the appliance. */
async function runBehindProxy(variablesFor) {
  const slack = await startSlack(workspace());
  const appliance = await startAppliance();
  const proxy = await startProxy();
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
    expect(sent.appliance).toBeDefined();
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
    expect(sent[proxied]).toBeDefined();
  });

  it("decides for each of Slack's hosts apart", async () => {
    const proxy = await startProxy();
    const serve = () => listen(createServer((_request, response) => response.end()));
    const [api, hooks] = [`127.0.0.1:${await serve()}`, `127.0.0.1:${await serve()}`];
    const env = { SLACK_API_URL: `http://${api}/`, HTTPS_PROXY: proxy.url, NO_PROXY: api };
    const { fetch, close } = connectToSlack(env, createLog("silent", []));
    onTestFinished(close);
    for (const host of [api, hooks]) await fetch(`http://${host}/`, { method: "POST" });
    expect([...proxy.sent.keys()]).toEqual([hooks]);
  });
});

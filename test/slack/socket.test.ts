import { once } from "node:events";
import { createServer } from "node:http";
import { WebSocket } from "undici";
import timers from "undici/lib/util/timers.js";
import { expect, it, onTestFinished } from "vitest";
import { within } from "../../src/chat/dispatch/within.ts";
import { connectToSlack } from "../../src/slack/connection.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { listen } from "../asm/loopback.ts";
import { callsOf, logged, probe } from "../support/fault-steps.ts";
import { startWorld } from "../support/world.ts";

it("stays in reach through a refresh whose first reconnect fails", async () => {
  const world = await startWorld();
  world.slack.failReconnects(1);
  world.slack.refreshSockets();
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
  await world.slack.waitFor(world.slack.connections);
  expect(callsOf(world, "apps.connections.open")).toHaveLength(3);
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
});

it("says once that the app token is refused, keeps trying, and says when it works", async () => {
  const world = await startWorld();
  const { slack } = world;
  const told = () => slack.directMessages(world.admin.id).map(slack.textOf);
  // Left to itself, the SDK would try again in silence after this code.
  const fault = { kind: "error", error: "token_revoked" };
  slack.inject({ method: "apps.connections.open", times: Infinity, fault });
  slack.dropSockets();
  await slack.waitFor(() => callsOf(world, "apps.connections.open").length > 2, 10_000);
  expect(await probe(world, "/healthz")).toBe(
    "503 Slack is not connected.\nSlack refuses SLACK_APP_TOKEN (token_revoked).",
  );
  expect(await probe(world, "/readyz")).toBe("503 Slack is not connected.");
  expect(logged(world, "error").map(({ msg }) => msg)).toContainEqual(
    expect.stringMatching(/SLACK_APP_TOKEN \(token_revoked\).*connections:write/),
  );

  slack.clearFaults();
  await slack.waitFor(() => told().length === 2);
  expect(told()).toEqual([
    expect.stringMatching(/token_revoked.*Alerts and cards still go out.*Make a new one/),
    expect.stringContaining("again, so commands and buttons work"),
  ]);
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
  expect(await probe(world, "/healthz")).toBe("200 ok");
});

it("tells the admins that a new app token works after the restart that brought it", async () => {
  const world = await startWorld();
  const told = () => world.slack.directMessages(world.admin.id).map(({ text }) => text);
  world.slack.revokeToken("app");
  world.slack.refreshSockets();
  await world.slack.waitFor(() => told().length);
  await world.bot.stop();
  world.slack.restoreToken();
  await world.restart();
  expect(told()).toEqual([expect.stringContaining("refuses"), expect.stringContaining("again")]);
});

it("does not start with an app token that is refused, whatever the code", async () => {
  const world = await startWorld();
  const passing = { kind: "error", error: "team_added_to_org" };
  world.slack.inject({ method: "apps.connections.open", fault: passing });
  await world.restart();
  for (const error of ["missing_scope", "not_allowed_token_type", "team_disabled"]) {
    world.slack.inject({ method: "apps.connections.open", fault: { kind: "error", error } });
    await expect(world.restart()).rejects.toThrow(`Slack refused SLACK_APP_TOKEN (${error})`);
  }
});

it.each([
  ["Slack", "upgrade"],
  ["the proxy", "connect"],
])("gives up within seconds on a new socket that %s leaves hanging", async (_who, event) => {
  const server = createServer();
  const address = `127.0.0.1:${await listen(server)}`;
  const env = {
    SLACK_API_URL: `http://${address}/api/`,
    HTTPS_PROXY: event === "connect" ? `http://${address}` : undefined,
  };
  const { dispatcher, close } = connectToSlack(env, createLog("silent", []));
  onTestFinished(close);
  const socket = new WebSocket(`${env.HTTPS_PROXY ? "wss" : "ws"}://${address}`, { dispatcher });
  await once(server, event);
  // undici keeps its own clock, and starts a new timer at the next tick.
  for (const ms of [0, 11_000]) timers.tick(ms);
  expect(await within(2000, once(socket, "error"))).toBeDefined();
});

it("acknowledges a form in time when Slack is slow to confirm a role, and keeps it", async () => {
  const roles = { operator: ["S0ONCALL"] };
  const world = await startWorld({ config: { roles } });
  const { oncall } = world;
  await oncall.run("deploy");
  await oncall.fill("Template", "OneServer");
  await oncall.fill("Name", "web1");
  world.skip("2m");
  world.slack.inject({ method: "usergroups.users.list", fault: { kind: "delay", ms: 2300 } });
  await oncall.submit();
  expect(oncall.sees()).toContain("submit again");
  expect(world.appliance.writes()).toEqual([]);
  await oncall.closeModal();
  await oncall.submit();
  expect(world.appliance.writes()).toMatchObject([{ body: { deploymentName: "web1" } }]);
});

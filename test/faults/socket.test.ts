import { once } from "node:events";
import { createServer } from "node:http";
import { WebSocket } from "undici";
import timers from "undici/lib/util/timers.js";
import { expect, it, onTestFinished } from "vitest";
import { createLog } from "../../src/log.ts";
import { connectToSlack } from "../../src/slack/connection.ts";
import { within } from "../../src/within.ts";
import { listen } from "../asm/loopback.ts";
import { startWorld } from "../support/world.ts";
import { callsOf, probe } from "./steps.ts";

it("stays in reach through a refresh whose first reconnect fails", async () => {
  const world = await startWorld();
  world.slack.failReconnects(1);
  world.slack.refreshSockets();
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
  await world.slack.waitFor(world.slack.connections);
  expect(callsOf(world, "apps.connections.open")).toHaveLength(3);
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
});

it("is unhealthy after a drop, and keeps trying even with a refused token", async () => {
  const world = await startWorld();
  world.slack.revokeToken("app");
  world.slack.dropSockets();
  await world.slack.waitFor(() => callsOf(world, "apps.connections.open").at(-1).error);
  expect(await probe(world, "/healthz")).toBe("503 Slack is not connected.");
  expect(await probe(world, "/readyz")).toBe("503 Slack is not connected.");
  world.slack.restoreToken();
  await world.slack.waitFor(world.slack.connections);
  expect((await world.viewer.run("whoami")).text).toContain("viewer");
  expect(await probe(world, "/healthz")).toBe("200 ok");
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

import { describe, expect, it } from "vitest";
import { stillOpen } from "../../src/notifications/health/own-alerts.ts";
import { ALERTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

const appliances = { lab: { product: "powerflex-4" } };
const PATH = "/rest/v1/alerts";

describe("PowerFlex's own alerts", () => {
  it("go on their device's card, which a critical one opens", async () => {
    const world = await startWorld({ appliances });
    const { appliance } = world;
    const on = (resource_name, severity, description, rest) =>
      appliance.raiseAlert({ resource_name, severity, description, ...rest });
    for (let n = 0; n < 100; n += 1) on("System", "MINOR", "A trial licence is in use.");
    const minor = on("RCK0012", "MINOR", "A disk is slow.", { repair_flow: "Replace it." });
    on("MDM1", "MAJOR", "No events.", { details: { ip: "[192.0.2.112]" } });
    on("192.0.2.1120", "MAJOR", "Not this one.");
    await world.pass("30s");
    expect(world.slack.allMessages()).toEqual([]);

    appliance.setHealth("rack-12", "RED");
    await world.pass("30s");
    const card = world.find(ALERTS, "rack-12 is red");
    expect(world.text(card)).toMatch(
      /\(major\): No events.*\(minor\): A disk is slow.*Replace it/s,
    );
    expect(world.text(card)).not.toMatch(/licence|Not this/);
    appliance.clearAlert(minor);
    on("rack-12", "CRITICAL", "It is disconnected.");
    await world.pass("30s");
    expect(world.text(card)).toMatch(/disconnected.*No events\.\n(?!.*slow)/s);
    expect(world.slack.allMessages()).toHaveLength(1);

    const critical = on("rack-11", "CRITICAL", `Login ${appliance.password} failed <!channel>.`);
    await world.pass("30s");
    const second = world.find(ALERTS, "rack-11 is red");
    expect(world.text(second)).toContain("Critical PowerFlex alert: Login [hidden] failed");
    expect(JSON.stringify(second)).not.toContain("<!channel>");
    appliance.clearAlert(critical);
    await world.pass("30s");
    expect(world.text(second)).toContain("rack-11 has recovered");
  });

  it("are incidents when critical and on no device, and a failing path costs nothing else", async () => {
    const world = await startWorld({ appliances });
    const { appliance } = world;
    const first = appliance.raiseAlert({ repair_flow: "Check the MDMs." });
    await world.pass("30s");
    const card = world.find(ALERTS, "PowerFlex alert on lab: critical");
    expect(world.text(card)).toMatch(/@oncall.*cluster is degraded.*To do: Check the MDMs/s);

    const logins = () => appliance.requests.filter(({ path }) => path.includes("/auth/")).length;
    const before = logins();
    for (const status of [404, 401, 403]) {
      appliance.inject({ path: PATH, times: 100, fault: { kind: "status", status } });
      await world.pass("10s", "10s", "10s");
      appliance.clearFaults();
    }
    expect([logins(), world.slack.allMessages().length]).toEqual([before, 1]);
    expect((await world.viewer.run("device list")).text).not.toContain("⚠️");

    appliance.clearAlert(first);
    await world.pass("30s");
    expect(world.text(card)).toContain("PowerFlex alert on lab has cleared");
    const again = appliance.raiseAlert();
    await world.pass("30s");
    await world.oncall.click(card, "Acknowledge");
    expect(world.slack.messages(ALERTS)).toEqual([card]);
    appliance.clearAlert(again);
    await world.pass("30s", "11m");
    expect(world.text(card)).toContain("Closed");

    for (const wave of [1, 2]) {
      for (let n = 0; n < 5; n += 1) appliance.raiseAlert({ resource_name: `pool-${wave}-${n}` });
      await world.pass("30s");
    }
    expect(world.slack.messages(ALERTS).map(world.text)).toEqual([
      expect.anything(),
      expect.stringContaining("10 PowerFlex alerts: critical"),
    ]);
  });

  it("end by their absence only from a complete list", () => {
    const items = [{ id: "1", severity: "critical", mentions: [], isCleared: false }];
    const before = stillOpen([], { items, complete: true }, 0);
    expect(stillOpen(before, { items: [], complete: false }, 1)).toEqual(before);
    expect(stillOpen(before, { items: [], complete: true }, 1)).toEqual([]);
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ALERTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

const file = process.env.ALERT_RECORDING;

describe("PowerFlex's recorded alerts", () => {
  it("open no incident, being less than critical, and one goes on the card of its address", async () => {
    const world = await startWorld({ appliances: { lab: { product: "powerflex-4" } } });
    for (const row of JSON.parse(readFileSync(file, "utf8")).results)
      world.appliance.raiseAlert(row);
    await world.pass("30s");
    expect(world.slack.allMessages()).toEqual([]);
    world.appliance.editDevice("rack-12", { ipAddress: "10.0.1.250", health: "RED" });
    await world.pass("30s");
    const card = world.text(world.find(ALERTS, "rack-12"));
    expect(card).toMatch(/\(major\): Unable to receive mdm events.*To do: Check the network/s);
    expect(card).not.toContain("license");
  });
});

import { describe, expect, it } from "vitest";
import { startConsole } from "../support/console.ts";

const appliances = { lab: {}, flex: { product: "powerflex-4" } };

describe("with several appliances", () => {
  it("reads label each row, and a change needs --on only where its name does not tell", async () => {
    const { world, ask, change, refused } = await startConsole({ appliances });
    expect(await ask("networks pxe")).toMatch(/DHCP +lab\n.*DHCP +flex/);
    expect(await ask("chassis")).toMatch(/chassis-1.*lab[\s\S]*flex: .*does not manage chassis/);
    expect(await ask("settings")).toMatch(/lab · Active System[\s\S]*flex · PowerFlex/);
    expect(await ask("firmware")).toMatch(/4 not compliant[\s\S]*rack-11.*flex/);
    expect(await ask("chassis clear-log chassis-1 --dry-run")).toContain("Dry run");
    await ask("device export RCK0001");
    expect(world.slack.files[0].content).toMatch(/\nlab,rack-01.*\nflex,rack-01/);

    await refused({
      "pool add Rack7": "--on lab or --on flex",
      "network edit PXE --vlan 11": "Add --on to say which",
      "firmware update RCK0011": "Add --on to say which",
      "settings ntp off": "--on lab or --on flex",
    });
    await change("pool add Rack7 --on flex");
    await change("pool edit Rack7 --name Rack8");
    await change(
      "credential add new --type server --username root --password secret:idrac --on flex",
    );
    await change("discover 10.0.0.1 --credential new --credential lab-switch");
    expect(world.labs.lab.writes()).toEqual([]);
  });

  it("one that hangs delays no other, and is named as missing", async () => {
    const { world, ask, change } = await startConsole({ appliances });
    world.labs.flex.inject({ fault: { kind: "hang" } });
    expect(await ask("networks")).toMatch(/PXE.*lab[\s\S]*flex: It is slow to answer/);
    await change("network edit PXE --vlan 11 --on lab");
    world.labs.flex.clearFaults();
  });
});

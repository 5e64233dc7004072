import { describe, expect, it } from "vitest";
import { causeTasks } from "../../src/runtime/cause-tasks.ts";
import { SYSTEM } from "../../src/simulator/idrac/hardware.ts";
import { ALERTS } from "../support/company.ts";
import { startIdracWorld } from "../support/idracs.ts";
import { startWorld } from "../support/world.ts";

describe("diagnose", () => {
  it("gives the whole picture, and after a new certificate waits for an admin", async () => {
    const world = await startIdracWorld(["rack-12"]);
    const idrac = world.idracs.get("rack-12");
    const well = (await world.viewer.run("diagnose rack-12")).text;
    expect(well).toMatch(
      /No fault found.*Power.*2 supplies.*Cooling.*inlet 22 °C.*Storage.*Memory.*Intrusion.*Last log entries.*chassis is open/s,
    );

    const pinned = idrac.fingerprint;
    await idrac.replaceCertificate();
    idrac.calls.length = 0;
    world.appliance.setHealth("rack-12", "RED");
    await world.restart();
    const card = world.find(ALERTS, "rack-12 is red");
    expect(world.text(card)).toMatch(/certificate has changed.*diagnose rack-12 --trust/);
    expect((await world.viewer.run("diagnose rack-12")).text).toContain(idrac.fingerprint);
    expect((await world.oncall.run("diagnose rack-12 --trust")).text).toContain("admin role");
    expect(idrac.calls.filter(({ hasPassword }) => hasPassword)).toEqual([]);

    const { text } = await world.admin.run("diagnose rack-12 --trust");
    expect(text).toMatch(/now trusted.*1 fault.*Power supply 1: input lost/s);
    expect(world.text(card)).toContain("Power supply 1: input lost");
    expect(await world.audit()).toContainEqual(
      expect.objectContaining({
        actor: world.admin.id,
        target: "rack-12",
        detail: `Pinned ${idrac.fingerprint} in place of ${pinned}`,
      }),
    );

    idrac.rewrite = (routes) => {
      routes[SYSTEM].Oem.Dell.DellSystem.SysMemPrimaryStatus = "Error";
      delete routes[SYSTEM].Storage;
      return routes;
    };
    expect((await world.viewer.run("diagnose rack-12")).text).toContain(
      "⚪ Memory · flagged by the iDRAC, no cause found",
    );
    expect(world.text(card)).toMatch(
      /input lost.*also flags memory, where.*Could not read storage: the iDRAC does not offer it/s,
    );

    idrac.calls.length = 0;
    world.appliance.editDevice("rack-12", { deviceType: "SoftwareOnlyServer" });
    await world.sweep();
    expect((await world.admin.run("diagnose rack-12 --trust")).text).toContain("has no iDRAC");
    expect(idrac.calls).toEqual([]);
  });

  it("says which key is missing, and cards have no button for it", async () => {
    const world = await startWorld();
    world.appliance.setHealth("rack-12", "RED");
    await world.sweep();
    expect(world.text(world.find(ALERTS, "rack-12"))).not.toContain("Diagnose");
    expect((await world.viewer.run("diagnose rack-12")).text).toContain("appliances.lab.idrac");
    // These two are all that would make it load the code.
    const { services } = world.bot;
    expect([services.idracs.size, await causeTasks(services)]).toEqual([0, []]);
  });
});

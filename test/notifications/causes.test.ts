import { describe, expect, it } from "vitest";
import { refusal } from "../../src/simulator/idrac/answer.ts";
import { ACCOUNT } from "../../src/simulator/idrac/idrac.ts";
import { ALERTS } from "../support/company.ts";
import { startIdracWorld } from "../support/idracs.ts";
import { startPagedWorld } from "./paging/paged-world.ts";

const visits = (idrac) => idrac.calls.filter(({ path }) => path === "/redfish/v1").length;
const signed = (idrac) => idrac.calls.filter(({ hasPassword }) => hasPassword).length;

describe("the cause on a card", () => {
  it("follows the alert as an edit, is read again when the health changes, and is kept", async () => {
    const runbooks = [
      { match: "*too slow*", url: "https://wiki.example.com/fans" },
      { match: "RackServer", url: "https://wiki.example.com/servers" },
    ];
    const options = { config: { alerts: { runbooks } } };
    const world = await startIdracWorld(["rack-12"], options, startPagedWorld);
    const idrac = world.idracs.get("rack-12");
    const { promise: held, resolve: release } = gate();
    idrac.intercept = () => held;
    world.appliance.setHealth("rack-12", "YELLOW");
    const sweeping = world.sweep();
    await world.slack.waitFor(() => world.slack.messages(ALERTS)[0]);
    const card = world.find(ALERTS, "rack-12 is yellow");
    const runbook = () => JSON.stringify(card.blocks).match(/wiki.example.com\/(\w+)/)[1];
    expect([world.text(card).includes("Fan3A"), runbook()]).toEqual([false, "servers"]);
    release();
    await sweeping;
    expect(world.text(card)).toContain("System Board Fan3A: too slow. It runs at 720 RPM.");
    expect([runbook(), world.slack.allMessages().length]).toEqual(["fans", 1]);
    expect((await world.guest.click(card, "Runbook")).answers).toEqual([]);

    await world.turn("RED");
    const cause = "Power supply 1: input lost (AC). Supply 2 carries the load.";
    const facts = "Slot 1 · model PWR SPLY,750W,RDNT,DELTA · part number 0SIMPSA01";
    expect(world.text(card)).toContain(`${cause}\n>${facts}`);
    expect(world.text(card)).not.toContain("Fan3A");
    expect(JSON.stringify(world.pagerduty.alerts)).toContain("input lost");
    await world.restart();
    await world.pass("5m");
    expect([visits(idrac), world.replies(card).length]).toEqual([2, 1]);

    await world.turn("GREEN");
    await world.pass("11m");
    expect(world.text(card)).toMatch(/has recovered.*The cause was: Power supply 1/s);
    expect((await world.viewer.click(card, "Details")).text).toMatch(/input lost.*too slow/s);
  });

  it("says what it could not find or read, and tries a silent iDRAC again", async () => {
    const world = await startIdracWorld(["rack-11", "rack-12"], {
      idrac: { networks: ["127.0.0.1/32"] },
    });
    const [idrac, outsider] = world.idracs.values();
    idrac.defects = () => ["rollup"];
    idrac.intercept = () => refusal(503, "Busy.");
    for (const name of ["rack-11", "rack-12", "tor-switch"]) world.appliance.setHealth(name, "RED");
    await world.pass("30s", "30s");
    const card = world.find(ALERTS, "rack-11");
    expect(world.text(card)).toContain("could not be read: the iDRAC answered with HTTP 503.");
    expect(world.text(world.find(ALERTS, "rack-12"))).toContain("is outside idrac.networks");
    expect(world.text(world.find(ALERTS, "tor-switch"))).not.toMatch(/cause|Diagnose|Runbook/);
    expect([visits(idrac), outsider.calls]).toEqual([1, []]);

    idrac.intercept = ({ path }) => (path.includes("/Memory") ? refusal(500, "No.") : undefined);
    await world.pass("30s");
    expect(world.text(card)).toMatch(/No cause found.*Could not read memory: .* HTTP 500/s);
    await world.pass("5m", "30m", "1h", "1h");
    expect(visits(idrac)).toBe(4);
    const { text } = await world.viewer.click(card, "Diagnose");
    expect(text).toMatch(/No cause found.*Memory\W+could not be read/s);
    expect(text + world.text(card)).not.toMatch(/healthy/i);
  });

  it("holds up no server for another's silent iDRAC, nor the bot's stop", async () => {
    const world = await startIdracWorld(["rack-11", "rack-12"]);
    const asked = gate();
    world.idracs.get("rack-11").intercept = () => new Promise(asked.resolve);
    world.appliance.setHealth("rack-11", "RED");
    const sweeping = world.sweep().catch(() => {});
    await asked.promise;
    world.appliance.setHealth("rack-12", "RED");
    await world.bot.runTasks(({ name }) => name === "devices:lab");
    await world.slack.waitFor(() => /rack-12.*input lost/s.test(world.read(ALERTS)), 20_000);
    world.idracs.get("rack-11").intercept = () => undefined;
    await world.restart();
    await sweeping;
    expect(world.text(world.find(ALERTS, "rack-11"))).toContain("input lost");
  });

  it("samples a storm, and a wrong password costs one login in all", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `node-${index}`);
    const prepare = (lab) => lab.addDevices(30, (index) => ({ displayName: names[index] }));
    const world = await startIdracWorld(names, { prepare });
    const all = [...world.idracs.values()];
    const visiting = { now: new Set(), most: 0 };
    for (const idrac of all)
      idrac.intercept = ({ path }) => {
        if (path === "/redfish/v1") visiting.now.add(idrac);
        if (path.includes("/Processors")) visiting.now.delete(idrac);
        visiting.most = Math.max(visiting.most, visiting.now.size);
      };
    const turn = async (health, ...lengths) => {
      for (const name of ["rack-10", ...names])
        world.appliance.setHealth(name, health, `It refused ${ACCOUNT.password}.`);
      await world.pass(...lengths);
    };
    await turn("RED", "30s", "30s");
    const card = world.find(ALERTS, "31 devices");
    expect(world.text(card)).toContain("8 of 8 checked: supply 1 input lost\n");
    expect([all.filter(visits).length, visiting.most <= 4]).toEqual([8, true]);
    expect((await world.viewer.click(card, "Diagnose")).text).toMatch(/node-0.*30 more servers/s);

    await turn("GREEN", "30s", "11m");
    expect(world.text(card)).toContain("While they were failing, 8 of 8 checked");
    await world.restart();
    for (const idrac of all) Object.assign(idrac, { calls: [] }).account.password = "rotated";
    await turn("RED", "30s", "20m");
    expect(world.text(world.find(ALERTS, "31 devices failed"))).toMatch(
      /refused the login.*Check idrac.username and idrac.password/,
    );
    expect(all.reduce((sum, idrac) => sum + signed(idrac), 0)).toBe(1);
    const said = JSON.stringify([world.slack.allMessages(), world.logs, await world.audit()]);
    expect(said).not.toContain(ACCOUNT.password);
  });
});

function gate() {
  const made = {};
  made.promise = new Promise((open) => {
    made.resolve = () => open();
  });
  return made;
}

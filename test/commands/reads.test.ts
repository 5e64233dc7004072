import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { cardOf, deployed } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const oneServer = (name) => ({ name, components: [{ name: "Server", parameters: [] }] });

describe("reading", () => {
  it("lists and shows templates and deployments in private, or shared on request", async () => {
    const world = await startWorld();
    const { viewer } = world;

    const templates = await viewer.run("templates");
    expect(templates.text).toContain("7 templates");
    expect(templates.text).toMatch(/Experimental +📝 draft/);
    expect(templates.message.onlyFor).toBe(viewer.id);
    expect((await viewer.run("template list --draft")).text).toContain("1 of 7 templates");
    expect((await viewer.run("template show esxicluster")).text).toContain(
      "Administrator Password: required · admin_password",
    );
    expect((await viewer.run("services farm")).text).toMatch(
      /✅ build-farm +Complete +EsxiCluster/,
    );
    expect((await viewer.run("deployment show build-farm")).text).toContain(
      "Host · rack-03 (0012345) · complete",
    );
    expect((await viewer.run("status prod-db")).text).toContain("🔒 Protected");
    expect((await viewer.run("status --share")).message.onlyFor).toBeUndefined();
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
  });

  it("shows what runs and what has failed under status", async () => {
    const world = await startWorld();
    world.appliance.failNextDeployment();
    await deployed(world, "broken");
    await world.operator.run("deploy OneServer --name busy");

    const { text } = await world.viewer.run("status");
    expect(text).toContain("8 deployments · 1 in progress · 1 failed");
    expect(text).toMatch(/⏳ busy +Deploying/);
    expect(text).toMatch(/❌ broken +Failed/);
  });

  it("pages through a list longer than the appliance's own page, and loses no row", async () => {
    const world = await startWorld({ appliances: { lab: { maxPageSize: 50 } } });
    for (let n = 1; n <= 113; n++) world.appliance.addTemplate(oneServer(`Bulk ${n}`));

    const { message } = await world.viewer.run("templates");
    const seen = [];
    for (let page = 1; page <= 8; page++) {
      const shown = world.slack.ephemeralMessages(world.viewer.id).at(-1);
      expect(world.text(shown)).toContain(`Page ${page} · ${page * 15 - 14}–${page * 15} of 120`);
      seen.push(...(world.text(shown).match(/^Bulk \d+/gm) ?? []));
      if (page < 8) await world.viewer.click(shown, "Next");
    }
    expect(seen).toEqual(Array.from({ length: 113 }, (_, n) => `Bulk ${n + 1}`));
    expect(world.slack.ephemeralMessages(world.viewer.id)).toEqual([message]);
  });

  it("turns a shared list privately, also after a restart, and not for someone without a role", async () => {
    const world = await startWorld();
    for (let n = 1; n <= 20; n++) world.appliance.addTemplate(oneServer(`Bulk ${n}`));
    const { message } = await world.viewer.run("templates --share");
    await world.restart();

    const turned = await world.operator.click(message, "Next");
    expect(turned.text).toContain("Page 2 · 16–27 of 27");
    expect(turned.message.onlyFor).toBe(world.operator.id);
    expect(world.text(message)).toContain("Page 1 · 1–15 of 27");
    expect((await world.guest.click(message, "Next")).text).toContain("needs the viewer role");
  });

  it("shows the end of a long log first, and the rest on older pages", async () => {
    const world = await startWorld();
    const card = await deployed(world, "web1");
    world.appliance.editDeployment("web1", (deployment) => {
      deployment.jobDetails = Array.from({ length: 45 }, (_, n) => ({
        level: "INFO",
        message: `step ${n + 1}.`,
      }));
    });

    const latest = await world.viewer.click(card, "Logs");
    expect(latest.text).toMatch(/45 lines.*step 16\..*step 45\./s);
    await world.viewer.click(latest.message, "Older");
    expect(world.text(latest.message)).toMatch(/step 1\..*step 15\./s);
  });

  it("suggests what a typo may have meant, and acts on none of it", async () => {
    const { operator, appliance } = await startWorld();
    expect((await operator.run("deplyo TwoServers")).text).toContain("Did you mean /asm deploy?");
    expect((await operator.run("template shwo x")).text).toContain(
      "Did you mean /asm template show?",
    );
    expect((await operator.run("deploy TwoServer")).text).toContain('Did you mean "TwoServers"');
    expect((await operator.run("teardown build")).text).toContain('Did you mean "build-farm"?');
    expect((await operator.run("status --on lba")).text).toContain('Did you mean "lab"?');
    expect(appliance.writes()).toEqual([]);
  });

  it("forgives letter case only when one thing matches", async () => {
    const world = await startWorld();
    for (const name of ["Solo", "SOLO"]) world.appliance.addTemplate(oneServer(name));
    expect((await world.operator.run("deploy solo")).text).toContain('"solo" fits 2 templates');
    await world.operator.run("deploy SOLO --name s1");
    expect(world.text(cardOf(world, "s1"))).toContain("Template SOLO");
  });

  it("answers while the appliance is down, and says how old its knowledge is", async () => {
    const world = await startWorld();
    await deployed(world, "web1");
    await world.appliance.unplug();
    await world.pass("5m");

    expect((await world.viewer.run("deployments")).text).toMatch(
      /7 deployments.*how it was 5m ago/s,
    );
    expect((await world.viewer.run("templates")).text).toMatch(/I cannot list templates.*lab: /s);
    expect((await world.viewer.run("logs web1")).text).toMatch(
      /web1 is deployed.*last lines that I saw/s,
    );
    expect((await world.operator.run("deploy TwoServers")).text).toContain(
      "cannot look up templates",
    );
    expect((await world.operator.run("teardown web1")).text).toContain("Nothing was changed");
  });

  it("says so when a list lacks a record that could not be read", async () => {
    const world = await startWorld();
    world.appliance.inject({ path: "/ServiceTemplate", fault: { kind: "malformed-row" } });
    expect((await world.viewer.run("templates")).text).toMatch(
      /6 templates.*1 record could not be read/s,
    );
  });
});

describe("limits", () => {
  it("refuses a flood and an overlong command, and audits the flood once", async () => {
    const world = await startWorld({ config: { limits: { commandsPerMinute: 2 } } });
    const { viewer } = world;
    expect((await viewer.run(`status ${"x".repeat(3000)}`)).text).toContain(
      "up to 3000 characters",
    );
    await viewer.run("whoami");
    for (let n = 0; n < 3; n++)
      expect((await viewer.run("whoami")).text).toContain("2 commands a minute");
    expect((await world.operator.run("whoami")).text).toContain("You are @operator");
    world.skip("61s");
    expect((await viewer.run("whoami")).text).toContain("You are @viewer");
    expect((await world.audit()).map(({ outcome }) => outcome)).toEqual(["refused (limit)"]);
  });

  it("answers a read that is delivered twice once", async () => {
    const { viewer } = await startWorld();
    expect((await viewer.run("whoami", { twice: true })).answers).toHaveLength(1);
  });
});

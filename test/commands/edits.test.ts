import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { FORMATS, NAMED_PASSWORD, startConsole } from "../support/console.ts";
import { cardOf, deployed, parameterIn, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const valueIn = (template, ...where) => parameterIn({ serviceTemplate: template }, ...where);

describe.each(FORMATS)("in %s, an admin", (format) => {
  it("creates, edits and maps templates", async () => {
    const { lab, ask, change, refused } = await startConsole({ format });
    const { plan } = await change("template create Like --from 0012345");
    expect(plan).toContain('"Cluster", "Volume" may still name what build-farm runs on');
    const like = lab.template("Like");
    expect(String(like.draft)).toBe("true");
    expect(JSON.stringify(like)).not.toContain(lab.device("0012345").refId);
    expect(valueIn(like, "Cluster", "admin_password") ?? "").toBe("");
    await change("template create Bare --from RCK0012");

    const edit = "template edit Like --name Farm --set size=600 --set admin_password=secret:idrac";
    const edited = await change(edit);
    expect(edited.plan).toMatch(/Like → Farm[\s\S]*500 → 600[\s\S]*Password: a new one/);
    expect(edited.plan).not.toContain(NAMED_PASSWORD);
    expect(valueIn(lab.template("Farm"), "Volume", "size")).toBe("600");
    expect(valueIn(lab.template("Farm"), "Cluster", "admin_password")).toBe(NAMED_PASSWORD);

    expect((await change("template map TwoServers")).answer).toMatch(/Server \(2\) → \w+-\d+/);
    await refused({
      "template create Farm --from RCK0012": "Farm",
      "template create Other --from chassis-1": "no template to offer for chassis-1",
      "template edit Farm --set size=600": "That would change nothing",
      "template edit Farm --set nope=1": 'no parameter "nope"',
      "template edit TwoServers --set Server.os_host_name=a_b": "Host Name",
    });
    expect(await ask("template list")).toContain("Bare");
  });

  it("adds and renames devices, and edits, searches and empties a chassis", async () => {
    const { world, lab, change, approved, refused, thread } = await startConsole({ format });
    const add = "device add rack-13 --type rack-server --ip 10.0.0.13 --tag RCK0013";
    expect((await change(`${add} --credential lab-server`)).plan).toContain("which wipes it");
    expect(lab.device("RCK0013")).toMatchObject({ deviceType: "RackServer" });
    await change("device edit RCK0012 --name spare-1");
    expect(lab.device("RCK0012").displayName).toBe("spare-1");

    await change("chassis discover chassis-1");
    await world.pass("11m");
    expect(thread("Discover what is in")).toContain("8 servers · 2 I/O modules");
    await change("chassis edit chassis-1 --name row-3");
    await approved("module remove BLD0002");
    const modules = (await world.viewer.run("modules --chassis row-3 --type server")).text;
    expect(modules).toContain("BLD0003");
    expect(modules).not.toContain("BLD0002");

    await refused({
      [add]: "Two devices cannot share that",
      "device add vc --type vcenter --ip 10.0.0.14 --tag VC1 --credential lab-server":
        "/asm credentials --type vcenter",
      "device edit RCK0011 --name rck0010": "rack-10 (RCK0010) is in the inventory",
      "chassis edit row-3 --credential lab-server": "not a credential for a chassis",
      "chassis edit row-3 --name row-3": "That would change nothing",
      "chassis discover 10.0.1.0/28": "needs a credential of the type chassis",
      "module remove BLD0002": 'no module named "BLD0002"',
    });
  });
});

describe("deployment edit", () => {
  it("keeps the marker, the owner and the card, and is taken for no run", async () => {
    const { world, lab, ask, refused } = await startConsole();
    const card = await deployed(world, "web1", "OneServer");
    const [marker] = lab.deployment("web1").deploymentDescription.match(/\(asm-bot op-\w+\)/);
    await ask("deployment edit web1 --name shop --description Load tests", world.operator2);
    expect(lab.deployment("shop")).toMatchObject({
      deploymentDescription: `Load tests ${marker}`,
      status: "complete",
    });
    await world.pass("1m");
    expect(cardOf(world, "shop").ts).toBe(card.ts);
    expect(world.text(cardOf(world, "shop"))).toContain("Deployed by @operator ");
    expect(await ask("deployment show shop")).toContain("Description: Load tests\n");
    await ask('deployment edit shop --description ""');
    expect(lab.deployment("shop").deploymentDescription).toBe(marker);
    await world.pass("1m");
    expect(await ask("deployment show shop")).not.toContain("Description");

    await refused({
      "deployment edit shop": "Say what to change",
      "deployment edit shop --name Build-Farm": "build-farm goes by that already",
      "deployment edit shop --description (ASM-bot op-1f)": "I keep the one that is there",
    });
    const before = world.replies(card).length;
    await world.pass("1m");
    lab.removeDeployment("shop");
    await world.pass("1m", "1m");
    const since = world.replies(card).slice(before);
    expect(since).toHaveLength(1);
    expect(since[0]).not.toContain("@admin");
  });

  it("cannot change what a request that waits was shown", async () => {
    const { world, lab, ask } = await startConsole();
    await requested(world, "teardown archive");
    expect(await ask("deployment edit archive --name attic")).toContain("already holds");
    expect(sent(lab)).toEqual([]);
  });
});

describe("a deploy with a catalog", () => {
  it.each(["asm", "powerflex-4"])("flashes from it on %s, after a yes", async (product) => {
    const world = await startWorld({ appliances: { lab: { product } } });
    const ask = async (command) => (await world.operator.run(command)).text;
    expect(await ask("catalog list")).toMatch(/Lab catalog 2\.10 +available +the default/);
    expect(await ask("deploy OneServer --catalog 2.9")).toContain('mean "Lab catalog 2.9"');
    expect(await ask("deploy OneServer --catalog Lab catalog 2.11")).toContain("is not ready");

    const card = await requested(world, "deploy OneServer --name web1 --catalog Lab catalog 2.9");
    expect(world.read(DEPLOYMENTS)).toMatch(/Firmware catalog\n• Lab catalog 2\.9/);
    expect(sent(world.appliance)).toEqual([]);
    await world.approver.click(card, "Approve");
    expect(world.appliance.deployment("web1")).toMatchObject({
      updateServerFirmware: true,
      firmwareRepositoryId: "catalog-2",
    });
  });
});

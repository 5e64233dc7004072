import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../../support/company.ts";
import { cardOf, deployed, parameterIn, requested, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const destroyed = ({ appliance }) => appliance.destroyed().map(({ component }) => component);
const share = (appliance, types) =>
  appliance.startDeployment({
    name: "neighbour",
    template: "EsxiCluster",
    finished: true,
    share: { with: "build-farm", types },
  });
const shareServer = (appliance) => share(appliance, ["SERVER"]);

function shareVm(appliance) {
  share(appliance, []);
  for (const name of ["build-farm", "neighbour"]) {
    appliance.editDeployment(name, ({ serviceTemplate: { components } }) => {
      components.find(({ type }) => type === "VIRTUALMACHINE").puppetCertName = "vm-builder";
    });
  }
}

async function approved(world, command, person) {
  const request = await requested(world, command, person);
  const plan = world.text(request);
  await world.approver.click(request, "Approve");
  await world.pass("2m", "9m");
  return plan;
}

describe("a teardown", () => {
  it("lists all that it destroys, and keeps what it is asked to", async () => {
    const world = await startWorld();
    const plan = await approved(world, "teardown build-farm --keep storage");
    expect(plan).toMatch(
      /destroyed\n• Server "Host": rack-03 \(0012345\).*"Host \(2\)".*Cluster.*VM.*kept\n• Volume/s,
    );
    expect(destroyed(world)).toEqual(["Host", "Host (2)", "Cluster", "VM"]);
  });

  it("keeps a cluster and a volume that another deployment uses", async () => {
    const world = await startWorld();
    share(world.appliance, ["CLUSTER", "STORAGE"]);
    const plan = await approved(world, "teardown build-farm");
    expect(plan).toMatch(
      /kept\n• Cluster.*\(also used by neighbour\)\n• Volume.*\(also used by neighbour\)/,
    );
    expect(destroyed(world)).toEqual(["Host", "Host (2)", "VM"]);
  });

  it("warns when a shared cluster loses its hosts, and spares one that is protected", async () => {
    const world = await startWorld();
    share(world.appliance, ["CLUSTER"]);
    expect((await world.operator.run("teardown build-farm --dry-run")).text).toContain(
      "neighbour uses the same cluster",
    );
    await world.restart({ protected: ["neighbour"] });
    expect((await world.operator.run("teardown build-farm")).text).toContain(
      "neighbour is protected",
    );
  });

  it.each([
    ["server", shareServer],
    ["VM", shareVm],
  ])("is refused for a shared %s", async (_, arrange) => {
    const world = await startWorld();
    arrange(world.appliance);
    expect((await world.operator.run("teardown build-farm")).text).toMatch(
      /was refused.*also used by neighbour/,
    );
    expect((await world.operator.run("teardown build-farm --dry-run")).text).toContain(
      "would be refused",
    );
    expect((await world.viewer.run("requests")).text).toBe("No request is waiting.");
  });

  it("is refused during a run, where the deployment forbids it, and on a partial list", async () => {
    const world = await startWorld();
    world.appliance.startDeployment({ name: "busy", template: "OneServer" });
    await world.pass("10s");
    expect((await world.operator.run("teardown busy")).text).toContain("at work on busy");

    world.appliance.inject({ path: "/Deployment", fault: { kind: "missing-rows" } });
    expect((await world.operator.run("teardown build-farm")).text).toContain(
      "cannot tell what build-farm shares",
    );
    world.appliance.editDeployment("build-farm", (deployment) =>
      Object.assign(deployment, { canDelete: false }),
    );
    expect((await world.operator.run("teardown build-farm")).text).toContain(
      "does not allow build-farm to be torn down",
    );
    expect(sent(world.appliance)).toEqual([]);
  });

  it("of many servers lists every one, across the card and its thread", async () => {
    const world = await startWorld();
    world.appliance.addDevices(200);
    const components = Array.from({ length: 200 }, (_, n) => ({
      name: `Node ${n}`,
      parameters: [],
    }));
    world.appliance.addTemplate({ name: "Big", components });
    const card = await deployed(world, "big", "Big");
    expect(world.text(card)).toContain("and 188 more: /asm deployment show big");

    const dry = await world.operator.run("teardown big --dry-run");
    const request = await requested(world, "teardown big");
    expect(world.text(request)).toMatch(/\d+ more lines of the plan follow/);
    for (const text of [dry.text, [world.text(request), ...world.replies(request)].join("\n")])
      expect(text.match(/• Server "Node \d+"/g)).toHaveLength(200);
  });

  it("from an old card never reaches a new deployment of the same name", async () => {
    const world = await startWorld();
    const stale = structuredClone(await deployed(world, "web1"));
    world.appliance.removeDeployment("web1");
    world.appliance.startDeployment({ name: "web1", template: "OneServer", finished: true });
    expect((await world.operator.click(stale, "Tear down")).text).toContain("no longer exists");
    await world.pass("10s");
    expect((await world.operator.click(stale, "Tear down")).text).toContain(
      "web1 no longer exists",
    );
  });
});

describe("the rest of a deployment's life", () => {
  it("scales up, scales down and migrates, all in one thread", async () => {
    const world = await startWorld();
    const card = await deployed(world, "web1");

    await world.operator.run("scale web1 --add server --host www3");
    await world.pass("2m", "9m");
    expect(parameterIn(world.appliance.deployment("web1"), "Server (3)", "os_host_name")).toBe(
      "www3",
    );
    expect(world.text(card)).toContain("Server (3) · rack-07 (RCK0007) · complete");

    expect(await approved(world, "scale web1 --remove Server (2)")).toMatch(
      /destroyed\n• Server \(2\): rack-06 \(RCK0006\)/,
    );
    expect(destroyed(world)).toEqual(["Server (2)"]);

    expect(await approved(world, "migrate web1 --server rck0005")).toContain(
      'Migrate "Server" of web1',
    );
    expect(world.text(card)).not.toContain("RCK0005");
    expect(
      world
        .replies(card)
        .filter((reply) => reply.includes("succeeded after"))
        .map((reply) => reply.split(" ")[3]),
    ).toEqual(["scale-up", "scale-down", "migration"]);
    expect(cardOf(world, "web1")).toBe(card);
    expect(sent(world.appliance)).toHaveLength(4);
  });

  it("says what is wrong with a change that makes no sense", async () => {
    const world = await startWorld();
    await deployed(world, "solo", "OneServer");
    const refusals = [
      ["retry solo", "nothing to retry"],
      ["scale solo", "Give either"],
      ["scale solo --remove Server", "Use /asm teardown instead"],
      ["scale build-farm --add Volume", '• Server "Host (2)"'],
      ["migrate solo --server RCK0001", "• Server: RCK0005"],
      ["cancel solo", "cannot cancel"],
    ];
    for (const [command, cause] of refusals)
      expect((await world.operator.run(command)).text).toContain(cause);
  });

  it("lets only an admin forget, and says that the machines keep running", async () => {
    const world = await startWorld();
    expect((await world.operator.run("forget build-farm")).text).toContain("needs the admin role");
    expect(await approved(world, "forget build-farm", world.admin)).toContain(
      "the machines keep running",
    );
    expect(sent(world.appliance).map(({ method }) => method)).toEqual(["DELETE"]);
    expect(destroyed(world)).toEqual([]);
    expect(world.replies(cardOf(world, "build-farm")).at(-1)).toContain(
      "@admin The appliance has forgotten build-farm",
    );
  });

  it("harms nothing that is protected, in any letter case, for anyone", async () => {
    const world = await startWorld({ config: { protected: ["PROD-*"] } });
    world.appliance.editDeployment("prod-db", (deployment) =>
      Object.assign(deployment, { status: "error", canRetry: true }),
    );
    const commands = [
      "teardown prod-db",
      "scale prod-db --remove Server",
      "retry prod-db",
      "migrate prod-db --server RCK0001",
      "forget prod-db",
    ];
    for (const command of commands)
      expect((await world.admin.run(command)).text).toContain("prod-db is protected");
    expect(sent(world.appliance)).toEqual([]);
    expect(
      (await world.audit()).filter(({ outcome }) => outcome === "refused (protected)"),
    ).toHaveLength(5);
  });

  it("lets no scale-up retry what failed, or flash what is protected", async () => {
    const world = await startWorld();
    world.appliance.editDeployment("build-farm", (deployment) =>
      Object.assign(deployment, { status: "error" }),
    );
    world.appliance.editDeployment("prod-db", (deployment) =>
      Object.assign(deployment, { updateServerFirmware: true }),
    );
    expect((await world.operator.run("scale build-farm --add Host")).text).toContain(
      "Retry it before you add",
    );
    expect((await world.operator.run("scale prod-db --add Server")).text).toContain(
      "prod-db is protected",
    );
    expect(sent(world.appliance)).toEqual([]);
  });

  it("changes nothing in a dry run of any change, and says who must approve", async () => {
    const world = await startWorld();
    const commands = [
      "teardown build-farm",
      "scale build-farm --remove VM",
      "migrate build-farm --server 0012345",
      "forget build-farm",
    ];
    for (const command of commands) {
      expect((await world.admin.run(`${command} --dry-run`)).text).toMatch(
        /Dry run.*1 approval from any of @approver/s,
      );
    }
    expect(sent(world.appliance)).toEqual([]);
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });
});

describe("--at", () => {
  it("is read in the user's zone, held across a restart, and sent when due", async () => {
    const world = await startWorld();
    const { text } = await world.operator.run("deploy OneServer --name later --at tomorrow 9am");
    expect(text).toContain(
      "is scheduled. I read the time as Tue 2 Mar 2027, 09:00 (Europe/Berlin)",
    );
    expect((await world.viewer.run("requests")).text).toContain(
      "Scheduled · to run 2027-03-02 08:00 UTC",
    );
    await world.restart();
    await world.pass("22h 59m");
    expect(sent(world.appliance)).toEqual([]);
    await world.pass("1m", "10s");
    expect(sent(world.appliance)).toHaveLength(1);
    expect(world.appliance.writes()[0].body.scheduleDate).toBeUndefined();
  });

  it("can be withdrawn, and is checked again when due", async () => {
    const world = await startWorld();
    await world.operator.run("deploy OneServer --name a --at in 1h");
    await world.operator.click(world.find(DEPLOYMENTS, "Scheduled: Deploy a"), "Withdraw");
    await world.operator.run("deploy OneServer --name b --at in 1h");
    world.appliance.startDeployment({ name: "b", template: "OneServer" });
    await world.pass("1h");
    expect(world.read(DEPLOYMENTS)).toMatch(
      /@operator The request to deploy b is stale.*b exists already/,
    );
    expect(sent(world.appliance)).toEqual([]);
  });

  it("holds an approved teardown until its time, and drops one that the bot slept through", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm --at in 2d");
    await world.approver.click(request, "Approve");
    await world.pass("1d");
    expect(world.text(request)).toContain("Scheduled: Tear down build-farm");
    await world.pass("3d");
    expect(world.read(DEPLOYMENTS)).toContain("expired before it could be sent");
    expect((await world.operator.click(request, "Request again")).text).toContain("has passed");
    expect(sent(world.appliance)).toEqual([]);
  });

  it("can be denied while it is held, even by the approver who said yes", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm --at in 2d");
    await world.approver.click(request, "Approve");
    await world.approver.click(request, "Deny");
    await world.pass("2d");
    expect(world.text(request)).toContain("Denied: Tear down");
    expect(sent(world.appliance)).toEqual([]);
  });

  it("refuses an ambiguous date, and a local time where the zone is not known", async () => {
    const world = await startWorld();
    expect((await world.operator.run("deploy OneServer --at 03/04 10:00")).text).toContain(
      "is ambiguous",
    );
    world.slack.setScopes(["commands", "chat:write"]);
    expect((await world.operator2.run("deploy OneServer --at 18:00")).text).toContain(
      "did not tell me your time zone",
    );
    expect((await world.operator2.run("deploy OneServer --at 18:00 UTC")).text).toContain(
      "1 Mar 2027, 18:00 (UTC)",
    );
  });
});

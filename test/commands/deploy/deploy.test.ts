import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../../support/company.ts";
import { cardOf, parameterIn, requested, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const config = { secrets: { esxi: "from-the-config" } };
const ESXI = "deploy EsxiCluster --set admin_password=secret:esxi";

describe("a typed deploy", () => {
  it("makes up a different free name each time", async () => {
    const { operator, appliance } = await startWorld();
    await Promise.all([operator.run("deploy TwoServers"), operator.run("deploy twoservers")]);
    const names = appliance.writes().map(({ body }) => body.deploymentName);
    expect(new Set(names).size).toBe(2);
    for (const name of names) expect(name).toMatch(/^TwoServers-[0-9a-f]{4}$/);
  });

  it("sets parameters by id, display name or qualified key, in any order", async () => {
    const { operator, appliance } = await startWorld({ config });
    await operator.run('deploy OneServer --name a --set "host name=web1"');
    await operator.run('deploy TwoServers --name b --set "Server (2).os_host_name=web2"');
    await operator.run(
      `${ESXI} --name c --set $new$datacenter=Zug --set datacenter=$new$ --set features=drs,"Virtual SAN" ` +
        "--set os_host_name=esx1 --set Host.generate_host_name=no --set size=020",
    );

    expect(parameterIn(appliance.deployment("a"), "Server", "os_host_name")).toBe("web1");
    expect(parameterIn(appliance.writes()[1].body, "Server", "os_host_name") ?? "").toBe("");
    expect(parameterIn(appliance.deployment("b"), "Server (2)", "os_host_name")).toBe("web2");
    const c = appliance.deployment("c");
    expect(parameterIn(c, "Cluster", "$new$datacenter")).toBe("Zug");
    expect(parameterIn(c, "Cluster", "features")).toBe("drs,vsan");
    expect(parameterIn(c, "Cluster", "admin_password")).toBe("from-the-config");
    expect(parameterIn(c, "Host", "os_host_name")).toBe("esx1");
    expect(parameterIn(c, "Volume", "size")).toBe("20");
  });

  it("refuses what is wrong before anything is sent", async () => {
    const { operator, appliance } = await startWorld({ config });
    const refusals = [
      ["deploy TwoServers --set os_host_name=a", '--set "Server (2).os_host_name=…"'],
      ["deploy OneServer --set os_hostname=a", 'Did you mean "os_host_name"'],
      ["deploy OneServer --set os_host_name=a --set Server.os_host_name=b", "set twice"],
      [`deploy OneServer --set os_host_name=${"x".repeat(64)}`, "up to 63 characters"],
      [`${ESXI} --set size=9`, "at least 10, at most 4096"],
      [`${ESXI} --set datacenter=paris`, "one of: $new$ (Create a data center), lab (Lab)"],
      [`${ESXI} --set Host.static_ip=192.0.2.9`, "applies only when ip_source is manual"],
      ["deploy EsxiCluster --set admin_password=secret:esx", 'Did you mean "esxi"?'],
      ["deploy Experimental", "is a draft"],
      ["deploy TwoServers --name BUILD-FARM", "build-farm exists already"],
    ];
    for (const [command, cause] of refusals)
      expect((await operator.run(command)).text).toContain(cause);
    expect(sent(appliance)).toEqual([]);
  });

  it("shows in a dry run what it would do, whether servers are free, and why others are not", async () => {
    const world = await startWorld();
    const { text } = await world.operator.run("deploy TwoServers --name web1 --ttl 2d —dry-run");
    expect(text).toMatch(/Dry run: Deploy web1.*2 servers needed, enough are free/s);
    expect(text).toContain("Passed over (in use or not ready): rack-01, rack-02, rack-03, rack-04");
    expect(text).toContain("It needs no approval");

    for (const { displayName } of world.appliance.devices())
      world.appliance.setHealth(displayName, "RED");
    expect((await world.operator.run("deploy TwoServers --dry-run")).text).toMatch(
      /would be refused.*none can be had/s,
    );
    expect((await world.operator.run("deploy TwoServers")).text).toContain(
      "was refused. It needs 2 servers",
    );
    expect(sent(world.appliance)).toEqual([]);
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
  });

  it("carries on, and says so, where the appliance cannot count free servers", async () => {
    const { operator, appliance } = await startWorld();
    const garbled = [
      { kind: "status", status: 200 },
      { kind: "html", status: 200 },
    ];
    for (const fault of [...garbled, { kind: "status", status: 404 }]) {
      appliance.inject({ path: /filter/, times: fault.status === 200 ? 1 : undefined, fault });
      expect((await operator.run("deploy TwoServers --dry-run")).text).toContain(
        "cannot say beforehand",
      );
    }
    expect((await operator.run("deploy TwoServers")).text).toContain("Started ");
  });

  it("passes on the appliance's own refusal, and frees the name", async () => {
    const { operator, appliance } = await startWorld();
    const fault = { kind: "status", status: 400, message: "The licence has expired." };
    appliance.inject({ method: "POST", path: "/Deployment", times: 1, fault });
    expect((await operator.run("deploy TwoServers --name a")).text).toMatch(
      /failed.*The licence has expired/,
    );
    expect((await operator.run("deploy TwoServers --name a")).text).toContain("Started ");
  });

  it("offers the choices of a component's own array, where no parameter names it", async () => {
    const { operator, appliance } = await startWorld();
    const on = appliance.device("storage-array").refId;
    const options = Object.entries({ fast: on, slow: on, foreign: "another-array" }).map(
      ([value, dependencyValue]) => ({ value, dependencyTarget: "asm_guid", dependencyValue }),
    );
    const parameters = [{ id: "pool", value: "fast", required: true, options }];
    const components = [{ name: "Volume", type: "STORAGE", on, parameters }];
    appliance.addTemplate({ name: "Lun", components });

    expect((await operator.run("deploy Lun --set pool=foreign")).text).toContain("fast, slow.");
    await operator.run("deploy Lun --name lun");
    expect(parameterIn(appliance.deployment("lun"), "Volume", "pool")).toBe("fast");
  });

  it("deploys once when the command is delivered twice", async () => {
    const { operator, appliance } = await startWorld();
    const { answers } = await operator.run("deploy TwoServers", { twice: true });
    expect(answers).toHaveLength(1);
    expect(sent(appliance)).toHaveLength(1);
  });

  it("waits for approval where the config asks for it, and then points to its thread", async () => {
    const world = await startWorld({ config: { approvals: { required: { deploy: 1 } } } });
    const request = await requested(world, "deploy OneServer --name web1 --set os_host_name=www");
    expect(world.text(request)).toContain("Server › Host Name: www");
    expect((await world.operator2.run("deploy OneServer --name WEB1")).text).toContain(
      "@operator already holds",
    );
    expect(sent(world.appliance)).toEqual([]);

    await world.approver.click(request, "Approve");
    await world.pass("10s");
    expect(JSON.stringify(world.slack.thread(request).at(-1).blocks)).toContain(
      cardOf(world, "web1").permalink,
    );
    expect(world.text(cardOf(world, "web1"))).toContain("Deployed by @operator");
  });
});

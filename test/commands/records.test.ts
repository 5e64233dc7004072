import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { FORMATS, NAMED_PASSWORD, startConsole } from "../support/console.ts";

describe.each(FORMATS)("an admin, over %s,", (format) => {
  it("adds, edits, uses and deletes a network, a pool and a credential", async () => {
    const { world, lab, ask, change, approved } = await startConsole({ format });
    await change(
      "network add Backup & more --type private-lan --vlan 50 --netmask 255.255.255.0 " +
        "--gateway 10.5.0.1 --dns 10.5.0.2,10.5.0.3 --range 10.5.0.10-10.5.0.19 --range 10.5.0.64/30",
    );
    expect(await ask("networks --static", world.viewer)).toMatch(
      /Backup & more +50 +private LAN +static/,
    );
    const { plan } = await change("network edit Backup & more --name Backup --vlan 51");
    expect(plan).toContain("VLAN: 50 → 51");
    const shown = await ask("network show backup", world.viewer);
    expect(shown).toMatch(/51[\s\S]*10\.5\.0\.3[\s\S]*10\.5\.0\.65-10\.5\.0\.66/);

    const { answer } = await change("network reserve Backup --count 4 --label balancers");
    expect(answer).toContain("/asm network release balancers");
    const given = format === "json" ? "Set aside: 10.5.0.10-10.5.0.13." : "did not say which";
    for (const text of [answer, world.find(DEPLOYMENTS, "Reserve 4").text])
      expect(text).toContain(given);
    expect(lab.writes().at(-1).query.get("numberToReserve")).toBe("4");
    await approved("network release balancers");
    await change("network edit Backup --dhcp");
    await approved("network delete Backup");
    expect(await ask("networks")).not.toContain("Backup");

    await change("pool add Rack7 --description The new rack");
    expect((await change("pool edit Rack7 --name Rack8")).plan).toContain("Rack7 → Rack8");
    await change("pool generate Rack8 --type mac --count 64");
    expect(await ask("pool show Rack8", world.viewer)).toMatch(/The new rack[\s\S]*MAC: 64/);
    await approved("pool delete Rack8");
    expect(await ask("pools", world.viewer)).toContain("2 pools");

    await change("credential add idrac --type server --username root --password secret:idrac");
    expect(lab.writes().at(-1).rawBody).toContain(NAMED_PASSWORD);
    expect((await change("credential edit idrac --username ops")).plan).toContain("root → ops");
    const list = await ask("credentials");
    expect(list).toMatch(/idrac +server +ops +unused/);
    expect(list).toMatch(/lab-server +server +root +used by 20 devices/);
    await approved("credential delete idrac");
    expect(await ask("credentials --unused")).toContain("0 of 5 credentials");
  });

  it("changes the settings, and publishes, copies, exports, imports and deletes templates", async () => {
    const { world, lab, ask, change, approved } = await startConsole({ format });
    expect(await ask("settings timezone Central Time --dry-run")).toContain("→ (UTC-06:00)");
    expect(await ask("settings timezone zurich --dry-run")).toContain("→ (UTC+01:00)");
    await change("settings timezone Europe/Berlin");
    await change("settings ntp a.example.com b.example.com");
    expect(await ask("settings proxy a.example.com:80 --dry-run")).not.toContain("Proxy user");
    await change("settings proxy proxy.example.com:3128 --username asm --password secret:idrac");
    expect(await ask("settings", world.viewer)).toMatch(
      /Berlin[\s\S]*a\.example\.com, b\.example\.com[\s\S]*proxy\.example\.com:3128[\s\S]*asm/,
    );
    expect(await ask("settings test-proxy")).toContain("lab can use the proxy");
    expect((await change("settings proxy gone.invalid:8080")).plan).toContain("asm → none");
    expect(await ask("settings test-proxy")).toContain("lab cannot use the proxy");
    await change("settings proxy off");
    await change("settings ntp off");
    expect(await ask("settings")).toMatch(/NTP\s+off\s+Proxy\s+off/);
    expect(await ask("timezones london")).toContain("1 of 9");

    await change("template publish Experimental");
    expect(String(lab.template("Experimental").draft)).toBe("false");
    await change("template copy TwoServers --name Two more");
    expect(lab.template("Two more").components).toHaveLength(2);

    expect(await ask("template export EsxiCluster")).toContain("Its passwords are left out");
    const [file] = world.slack.files;
    expect(file).toMatchObject({ name: "EsxiCluster.xml", channel: "C0GENERAL" });
    await ask("template import Imported");
    await world.admin.fill("Template file", file.content);
    await world.admin.submit();
    expect(world.admin.sees()).toContain("Imported the template Imported.");
    expect(lab.template("Imported").components).toHaveLength(5);

    const { plan } = await approved("template delete EsxiCluster");
    expect(plan).toContain("The deployment build-farm");
    expect(lab.template("EsxiCluster")).toBeUndefined();
  });
});

describe("a change to a record", () => {
  it("is refused where it makes no sense, or a protected deployment uses the record", async () => {
    const { lab, ask, refused } = await startConsole();
    const add = "network add N --type pxe --vlan";
    await refused({
      "network add pxe --type pxe --vlan 9": "a network named PXE already",
      [`${add} 4095`]: "from 1 to 4094",
      [`${add} 9 --gateway 10.0.0.1`]: "needs a netmask",
      [`${add} 9 --netmask 255.0.255.0`]: "must be a netmask",
      [`${add} 9 --netmask 255.255.255.0 --gateway 10.0.0.1 --range 10.0.1.5`]: "same subnet",
      "network edit PXE --vlan 10": "would change nothing",
      "network edit PXE --name Workload": "a network named Workload already",
      "network edit PXE --dhcp --gateway 10.0.0.1": "has no addresses",
      "network reserve PXE --count 1": "0 static addresses",
      "network delete PXF": "Did you mean",
      "pool delete Global": "always keeps its global pool",
      "credential delete lab-server": "20 devices",
      "template publish TwoServers": "published already",
      "template copy OneServer --name twoservers": "named TwoServers already",
      "settings timezone Berlim": "no timezone named",
      "settings ntp a b c": "one or two host names",
      "settings proxy test": "settings test-proxy",
      "settings proxy off --username asm": "has no user",
      "settings proxy a.example.com:1 --password secret:idrac": "needs a user",
    });

    const use = (name, value) =>
      lab.editDeployment(name, ({ serviceTemplate }) => {
        serviceTemplate.components[0].resources[0].parameters[0].value = value;
      });
    use("build-farm", "network-pxe,network-workload");
    use("prod-db", '{"networks":["network-management"]}');
    for (const command of ["network delete Workload", "network edit Workload --vlan 31"]) {
      expect(await ask(`${command} --dry-run`)).toContain("The deployment build-farm");
    }
    expect(await ask("network edit Management --name Admin --dry-run")).toContain("no approval");
    await refused({
      "network delete Management": "prod-db is protected",
      "network edit Management --vlan 21": "prod-db is protected",
      "network edit Management --dhcp": "prod-db is protected",
      [`network release ${lab.deployment("prod-db").id}`]: "prod-db is protected",
    });
  });

  it("goes stale if the record changes while it waits for approval", async () => {
    const { world, ask } = await startConsole();
    await ask("network delete Workload");
    const { networks } = world.bot.services.appliances[0].client;
    await networks.update(await networks.get("network-workload"), { vlanId: 99 });
    await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
    expect(world.read(DEPLOYMENTS)).toContain("is stale, so nothing was sent");
    expect(await ask("networks")).toContain("Workload");
  });
});

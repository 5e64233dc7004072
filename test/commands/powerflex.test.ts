import { describe, expect, it } from "vitest";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { DEPLOYMENTS } from "../support/company.ts";
import { startConsole } from "../support/console.ts";
import { cardOf } from "../support/steps.ts";

describe.each(["powerflex-3", "powerflex-4"])("on %s", (product) => {
  const start = () => startConsole({ lab: { product } });

  it("a deploy is validated, needs the firmware approval, and can be cancelled and forgotten", async () => {
    const { world, lab, ask, change, approved } = await start();
    const { plan } = await approved("deploy OneServer --name web");
    expect(plan).toContain("This also updates the firmware");
    expect(lab.requests.some(({ path }) => path.endsWith("/validate"))).toBe(true);
    expect(String(lab.writes()[0].body.updateServerFirmware)).toBe("true");
    await world.pass("1m");
    await change("cancel web");
    await world.pass("1m", "10m");
    expect(world.text(cardOf(world, "web"))).toMatch(/cancelled/i);

    await approved("forget web --inventory keep --servers unmanaged");
    expect(String(lab.writes().at(-1).query)).toBe(
      "serversInInventory=keep&serversManagedState=unmanaged",
    );
    lab.editDeployment("build-farm", (deployment) => {
      deployment.status = "service_mode";
    });
    await world.pass("1m");
    expect(await ask("deployments --status service-mode")).toMatch(/build-farm +service mode/i);
  });

  it("a discovery is followed to its summary, though the appliance drops it at its end", async () => {
    const { world, lab, ask, change, thread } = await start();
    await change("discover 10.0.0.10-10.0.0.12 --credential lab-server");
    await world.pass("5m", "6m");
    expect(thread("Discover 10.0.0.10")).toContain("It found 2 devices; 1 address failed.");
    expect(await ask("discoveries")).toContain("No discoveries");

    lab.inject({ path: /discoveryresult/, fault: { kind: "status", status: 404 } });
    await change("discover 10.0.0.21 --credential lab-server");
    lab.inject({ path: /DiscoveryRequest\/[^/]+$/, times: 1, fault: { kind: "proxy-404" } });
    await world.pass("1m");
    expect(thread("Discover 10.0.0.21")).toBe("");
    await world.pass("10m");
    expect(thread("Discover 10.0.0.21")).toContain("Its inventory has 1 device in that range.");

    lab.clearFaults();
    lab.inject({ path: /discoveryresult/, fault: { kind: "malformed-row" } });
    await ask("discover 10.0.0.31-10.0.0.32 --credential lab-server");
    await world.pass("11m");
    expect(thread("Discover 10.0.0.31")).toContain("It found 2 devices.");
  });

  it("a rack is brought up, and its firmware updated, across an expired login", async () => {
    const { world, lab, ask, change, approved } = await start();
    await change("credential add idrac --type server --username root --password secret:idrac");
    await change("network add Data --type private-lan --vlan 60");
    await change("pool add Rack7");
    await change("pool edit Rack7 --description The new rack");
    lab.expireKeys();
    await approved("pool delete Rack7");
    await change("settings timezone London");
    await change("template publish Experimental");
    await change("device unmanage RCK0012");
    expect(lab.device("RCK0012").managedState).toBe("UNMANAGED");

    lab.editDevice("0012345", { compliance: "NONCOMPLIANT" });
    expect(await ask("firmware build-farm")).toContain("1 not compliant");
    await approved("firmware update build-farm");
    await world.pass("1m", "10m");
    const endings = world
      .read(DEPLOYMENTS)
      .split("\n---\n")
      .filter((each) =>
        /Updated the firmware of build-farm|build-farm (succeeded|ended)/.test(each),
      );
    expect(endings).toEqual([expect.stringContaining("Updated the firmware of build-farm.")]);
  });
});

describe("on PowerFlex 4", () => {
  const start = () => startConsole({ lab: { product: "powerflex-4" } });

  it("a run's steps show on its card, which is edited only when they change", async () => {
    const { world, lab } = await start();
    const values = { admin_password: MARKER_SECRET };
    lab.startDeployment({ name: "web", template: "EsxiCluster", values });
    await world.pass("1m");
    const card = cardOf(world, "web");
    expect(world.text(card)).toContain("Step 2 of 12: Configuring Host.");

    const { edits } = card;
    await world.pass("1s", "1s");
    expect(card.edits).toBe(edits);
    const currentStepMessage = `<!channel> Trying ${MARKER_SECRET}`;
    lab.editDeployment("web", (each) =>
      Object.assign(each, { currentStepCount: "3", totalNumOfSteps: null, currentStepMessage }),
    );
    await world.pass("1s");
    expect(world.text(card)).toContain("Step 3: <!channel> Trying [hidden]");
    expect([card.edits, card.mentions, world.replies(card)]).toEqual([edits + 1, [], []]);

    await world.pass("10m");
    lab.editDeployment("web", (each) => Object.assign(each, { currentStepCount: "12" }));
    await world.pass("1m");
    expect(world.text(card)).not.toContain("Step");
    expect(world.replies(card)).toEqual([expect.stringContaining("web is deployed")]);
  });

  it("credentials of its own kinds are added, and one in use is kept", async () => {
    const { lab, ask, change, refused } = await start();
    await change("credential add linux --type os-user --username ops --password secret:idrac");
    await change("credential edit linux --username root");
    expect(lab.writes().map(({ body }) => body.OSUserCredential.username)).toEqual(["ops", "root"]);
    expect(await ask("credentials --type os-user")).toMatch(/linux +os-user +root +unused/);
    await refused({ "credential delete lab-server": "would lose its login" });
  });
});

describe("what a product lacks", () => {
  it("is refused on PowerFlex 4, which is logged out of at the end", async () => {
    const { world, lab, ask, refused } = await startConsole({ lab: { product: "powerflex-4" } });
    await refused({
      "teardown build-farm": "PowerFlex Manager 4 has no confirmed way to tear down",
      "migrate build-farm --server 0012345": "cannot migrate",
      chassis: "does not manage chassis",
      "chassis remove chassis-1": "does not manage chassis",
      "pool generate Staging --type mac --count 1": "no virtual identities",
    });
    await world.pass("6m");
    await ask("networks");
    await world.restart();
    const paths = lab.requests.map(({ path }) => path);
    expect(paths).toEqual(
      expect.arrayContaining(
        ["login", "update-token", "logout"].map((each) => `/rest/auth/${each}`),
      ),
    );
  });

  it("is refused on ASM", async () => {
    const { refused } = await startConsole();
    await refused({
      "cancel build-farm": "cannot cancel",
      "credential add a --type os --username b --password secret:idrac": "takes only server,",
      "forget build-farm --inventory keep": "cannot choose what becomes",
      "template export OneServer --password secret:idrac": "takes no password",
    });
  });
});

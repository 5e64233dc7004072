import { describe, expect, it } from "vitest";
import { KINDS } from "../../src/commands/catalog.ts";
import { sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const PICKED = {
  name: "Picked",
  components: ["A", "B"].map((name) => ({
    name,
    parameters: [{ id: "server_select", type: "NODESELECTION" }],
  })),
};

/** For each kind that can harm a deployment, the ways to aim it at prod-db. */
const REACHING = {
  deploy: ["RCK0001", "rack-02", "192.0.2.101"].map(
    (pick) => `deploy Picked --set A.server_select=${pick}`,
  ),
  teardown: ["teardown prod-db"],
  retry: ["retry prod-failed"],
  "scale-up": [
    "scale prod-db --add Server --host more",
    "scale neighbour --add Server --host more",
  ],
  "scale-down": ["scale prod-db --remove Server"],
  migrate: ["migrate prod-db --server RCK0002"],
  cancel: ["cancel prod-running --on flex"],
  forget: ["forget prod-db", "forget neighbour"],
  "deployment-edit": [
    "deployment edit prod-db --name dev-db",
    "deployment edit prod-db --description Nothing much",
    "deployment edit neighbour --name prod-neighbour",
  ],
  "device-add": ["device add twin --type rack-server --ip 10.9.9.9 --tag LOST001"],
  "device-edit": ["device edit RCK0001 --name spare", "device edit chassis-1 --name spare"],
  "device-unmanage": ["device unmanage RCK0001"],
  "device-remove": ["device remove RCK0001 --force"],
  discover: ["discover 192.0.2.100-192.0.2.102 --credential lab-server --unmanaged"],
  "firmware-update": [
    "firmware update RCK0001",
    "firmware update neighbour",
    "firmware update chassis-1",
  ],
  "firmware-rollout": ["firmware update --compliance noncompliant --in-use"],
  "chassis-remove": ["chassis remove chassis-1"],
  "chassis-edit": ["chassis edit chassis-1 --name row-3"],
  "chassis-discover": ["chassis discover chassis-1 --unmanaged"],
  "chassis-remove-module": ["module remove BLD0001", "module remove IOM0001"],
  "network-edit": ["network edit Management --vlan 21"],
  "network-delete": ["network delete Management"],
  "network-release": ["network release PROD_DB_ID"],
  "pool-delete": ["pool delete Staging"],
  "credential-edit": [
    "credential edit lab-server --username other",
    "credential edit lab-server --password secret:new",
    "credential edit lab-chassis --username other",
    "credential edit os-login --username other",
  ],
};

/** These change nothing that a deployment runs on, or are refused for whatever is in use. */
const HARMLESS = [
  ...["create", "edit", "map", "publish", "copy", "import", "delete"].map(
    (verb) => `template-${verb}`,
  ),
  ...["timezone", "ntp", "proxy"].map((what) => `settings-${what}`),
  ...["add", "edit", "generate"].map((verb) => `pool-${verb}`),
  ...["network-add", "network-reserve", "credential-add", "credential-delete"],
  ...["device-manage", "discovery-delete", "chassis-clear-log"],
  ...["extend", "claim"],
];

async function crowdedLab() {
  const appliances = { lab: {}, flex: { product: "powerflex-4" } };
  const world = await startWorld({ appliances, config: { secrets: { new: "horse-battery" } } });
  const { lab, flex } = world.labs;
  const ask = async (command) => {
    const on = command.includes("--on") ? "" : " --on lab";
    return (await world.admin.run(command + on)).text;
  };
  await ask("credential add os-login --type server --username root --password secret:new");
  const [login] = (await world.bot.services.appliances[0].client.credentials.list()).items.filter(
    ({ name }) => name === "os-login",
  );
  lab.addTemplate(PICKED);
  lab.editDevice("RCK0001", { compliance: "NONCOMPLIANT" });
  const share = { with: "prod-db", types: ["SERVER"] };
  lab.startDeployment({ name: "neighbour", template: "TwoServers", finished: true, share });
  lab.startDeployment({ name: "prod-failed", template: "OneServer", finished: true });
  flex.startDeployment({ name: "prod-running", template: "OneServer" });
  for (const name of ["prod-db", "neighbour"])
    lab.editDeployment(name, (each) => Object.assign(each, { updateServerFirmware: true }));
  lab.editDeployment("prod-failed", (each) => {
    Object.assign(each, { status: "error", canRetry: true });
    const { refId, serviceTag } = lab.device("blade-01");
    Object.assign(each.deploymentDevice[0], { refId, serviceTag });
    each.deploymentDevice.push({ refId: "lost", serviceTag: "LOST001", status: "complete" });
    const uses = { network: "network-management", server_pool: "1", os_credential: login.id };
    const [{ parameters }] = each.serviceTemplate.components[0].resources;
    parameters.push(...Object.entries(uses).map(([id, value]) => ({ id, value })));
  });
  await world.sweep();
  return { world, lab, flex, ask };
}

describe("what a change touches", () => {
  it("is decided for every kind", () => {
    expect([...Object.keys(REACHING), ...HARMLESS].sort()).toEqual([...KINDS.keys()].sort());
  });

  it("keeps every kind off a protected deployment, by whatever way it is reached", async () => {
    const { lab, flex, ask } = await crowdedLab();
    for (const command of Object.values(REACHING).flat()) {
      const typed = command.replace("PROD_DB_ID", lab.deployment("prod-db").id);
      expect(await ask(typed), command).toMatch(/prod-\w+ is protected/);
    }
    expect([...sent(lab), ...sent(flex)]).toHaveLength(1);

    expect(await ask("credential edit lab-server --name idrac")).toContain("Edited the credential");
    expect(await ask("credential edit lab-switch --username other")).toContain(
      "Edited the credential",
    );
  });

  it("includes the servers that a deploy picks by hand", async () => {
    const { world, lab, ask } = await crowdedLab();
    const deploy = (a, b, rest = "") =>
      ask(`deploy Picked --set A.server_select=${a} --set B.server_select=${b} ${rest}`);
    expect(await deploy("0012345", "RCK0012")).toContain("is in use by build-farm");
    expect(await deploy("RCK0012", "rack-12")).toContain("rack-12 is picked twice");
    lab.setDeviceState("RCK0011", "DEPLOYED");
    expect(await deploy("RCK0011", "RCK0012")).toContain("rack-11 is not free");
    expect(await deploy("BLD0002", "RCK0012", "--at in 1h")).toContain("is scheduled");
    expect(await deploy("BLD0003", "RCK0012")).toContain("already holds");
    lab.inject({ path: "/ManagedDevice", fault: { kind: "missing-rows", rows: ["RCK0002"] } });
    expect(await deploy("BLD0003", "rack-02")).toContain("came back incomplete");
    expect(await ask("credential edit lab-switch --username x")).toContain("came back incomplete");
    expect(sent(world.appliance)).toHaveLength(1);
  });
});

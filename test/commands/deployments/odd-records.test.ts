import { expect, it } from "vitest";
import { DEPLOYMENTS } from "../../support/company.ts";
import { cardOf, requested } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const planner = (world) => async (command) => (await world.admin.run(`${command} --dry-run`)).text;
const asker = (world) => async (command) => (await world.viewer.run(command)).text;
const MEND = "Mend or delete that record on the appliance.";
const NO_OBSTACLE = /^(?!.*(refused|I cannot)).*Dry run/is;

it("reads deployments with ASM's gaps, and takes none for its neighbour's", async () => {
  const world = await startWorld();
  const [plan, ask] = [planner(world), asker(world)];
  const values = { $new$cluster: "extranet" };
  const sibling = { name: "extranet", template: "VirtualMachines", values, finished: true };
  world.appliance.startDeployment(sibling);
  expect(await ask("status intranet")).toMatch(/Web · complete.*Wiki · complete/s);
  expect(await ask("status archive")).toContain("Complete");
  for (const name of ["intranet", "hyperv-east", "archive"]) {
    expect(await plan(`teardown ${name}`)).not.toMatch(/kept|refused|also used/);
  }
  expect(await plan("teardown hyperv-east")).toContain('Server "Host": hyperv-01');
  expect(await plan("firmware update hyperv-east")).toContain("hyperv-01");
  expect(world.appliance.requests.filter(({ path }) => /null|undefined/.test(path))).toEqual([]);
});

it("names a record without an id, and lets it block only what it points at", async () => {
  const world = await startWorld({
    config: { protected: [] },
    before({ appliance }) {
      appliance.damageDeployment("prod-db");
      appliance.damageDeployment("hyperv-west");
    },
  });
  const [plan, ask] = [planner(world), asker(world)];
  for (const command of ["status", "deployments"]) {
    expect(await ask(command)).toContain("prod-db (no usable id), hyperv-west (no usable id)");
  }
  const named = `prod-db is on lab, but I cannot read its record (no usable id). ${MEND}`;
  expect(await ask("status prod-db")).toContain(named);
  for (const command of ["teardown prod-db", "firmware update prod-db"]) {
    expect(await plan(command)).toContain(named);
  }

  for (const command of [
    "teardown intranet",
    "teardown hyperv-east --keep storage,cluster",
    "scale build-farm --remove VM",
    "firmware update rack-11",
    "device remove rack-12",
    "template delete Experimental",
  ]) {
    expect(await plan(command)).toMatch(NO_OBSTACLE);
  }
  for (const [command, culprit] of [
    ["teardown hyperv-east", "hyperv-west"],
    ["firmware update rack-01", "prod-db"],
    ["device remove rack-01", "prod-db"],
    ["network delete PXE", "prod-db"],
  ]) {
    const text = await plan(command);
    expect(text).toContain(`I cannot read ${culprit} (no usable id)`);
    expect(text).toContain(MEND);
  }

  await world.approver.click(await requested(world, "teardown intranet"), "Approve");
  await world.pass("2m", "9m");
  expect(world.replies(cardOf(world, "intranet")).at(-1)).toContain("torn down and gone");
});

it("never takes what it cannot read of a deployment for nothing", async () => {
  const world = await startWorld({ config: { protected: [] } });
  const [plan, ask] = [planner(world), asker(world)];
  const edit = (name, fields) =>
    world.appliance.editDeployment(name, (record) => Object.assign(record, fields));

  edit("prod-db", { deploymentDevice: "junk" });
  expect(await plan("teardown prod-db")).toContain("prod-db (no usable deploymentDevice.0)");
  expect(await plan("firmware update rack-01")).toContain("I cannot read prod-db");
  expect(await plan("forget prod-db")).toMatch(NO_OBSTACLE);
  expect(await plan("teardown build-farm")).toMatch(NO_OBSTACLE);

  world.appliance.editDeployment("intranet", ({ serviceTemplate: { components } }) => {
    components[2].id = components[1].id;
  });
  expect(await plan("scale intranet --remove Web"), "both would go").toContain(
    "intranet (no usable serviceTemplate.components.2.id)",
  );

  edit("prod-db", { serviceTemplate: 7 });
  expect(await plan("firmware update rack-01")).toContain("I cannot read prod-db");
  expect(await plan("firmware update rack-11")).toMatch(NO_OBSTACLE);
  expect(await plan("teardown build-farm")).toMatch(
    /I cannot read prod-db.*kept\n• Cluster.*\n• Volume/s,
  );
  edit("archive", { id: null, deploymentName: null });
  await world.pass("1m");
  expect(await ask("status")).toContain("could not be read in full: prod-db");
  expect(await ask("status")).toContain("an unnamed record (no usable id; made from StorageOnly)");
});

it("names a deployment that lists well but cannot be read by id", async () => {
  const world = await startWorld();
  const [plan, ask] = [planner(world), asker(world)];
  const values = { $new$title: "scratch" };
  const { id } = world.appliance.startDeployment({ name: "odd", template: "StorageOnly", values });
  world.appliance.inject({ path: `/Deployment/${id}`, fault: { kind: "status", status: 500 } });
  await world.pass("1m");
  expect(await ask("status odd")).toMatch(/odd is on lab, but I cannot read its record.*500/);
  expect(await plan("teardown archive")).toMatch(/I cannot read odd.*--keep storage/);
  expect(await plan("teardown intranet")).toMatch(NO_OBSTACLE);

  const known = world.appliance.deployment("intranet");
  world.appliance.inject({
    path: `/Deployment/${known.id}`,
    fault: { kind: "status", status: 500 },
  });
  expect(await plan("teardown intranet")).toMatch(/cannot read that.*500.*mend or delete/);
});

it("does not take the log of an old run whose rows never ended for a new run", async () => {
  const logged = { archive: "2016-06-06 10:12:18 UTC", intranet: "2016-06-07 08:00:00 UTC" };
  const before = ({ appliance }) => {
    for (const [name, timestamp] of Object.entries(logged))
      appliance.editDeployment(name, (record) => {
        Object.assign(record, { status: "error", updatedDate: null });
        const times = { statusStartTime: "2016-06-06 10:12:17 UTC", statusEndTime: null };
        for (const row of record.deploymentDevice)
          Object.assign(row, { status: "cancelled", ...times });
        record.jobDetails = [{ message: "Starting", timestamp }];
      });
  };
  const world = await startWorld({ before });
  for (const name of Object.keys(logged))
    await world.approver.click(await requested(world, `teardown ${name}`), "Approve");
  await world.pass("10s", "2m", "9m");
  const told = world.read(DEPLOYMENTS);
  expect(told).not.toMatch(/failed|still exists|Starting/);
  for (const name of Object.keys(logged)) expect(told).toContain(`${name} is torn down and gone`);
});

it("goes on watching a device whose row has lost its id, and sees others leave", async () => {
  const world = await startWorld();
  const ask = asker(world);
  world.appliance.setHealth("rack-12", "RED");
  world.appliance.editDevice("rack-12", { refId: null });
  world.appliance.removeDevice("rack-11");
  await world.pass("1m");
  expect(await ask("devices --health red")).toMatch(/^1 of 27.*rack-12 \(no usable refId\)/s);
  expect(await planner(world)("device remove RCK0012")).toContain(MEND);
  expect(await planner(world)("chassis remove chassis-1")).toMatch(NO_OBSTACLE);
});

import { describe, expect, it } from "vitest";
import { DEPLOYMENTS } from "../support/company.ts";
import { FORMATS, startConsole } from "../support/console.ts";
import { cardOf } from "../support/steps.ts";

describe.each(FORMATS)("an admin, over %s,", (format) => {
  it("discovers a range, follows it to a summary, and deletes its record", async () => {
    const { world, ask, change, approved, thread } = await startConsole({ format });
    await change("discover 10.0.0.10-10.0.0.17 --credential lab-server");
    await world.pass("3m", "3m", "5m");
    const replies = thread("Discover 10.0.0.10");
    expect(replies).toContain("25% of the addresses");
    expect(replies).toContain("It found 6 devices; 2 addresses failed.");
    expect(replies).toContain("Failed at 10.0.0.10, 10.0.0.15: No device answered");
    expect(await ask("discoveries", world.viewer)).toMatch(/success +6 found/);
    expect(await ask("discovery show 10.0.0.10-10.0.0.17", world.viewer)).toMatch(
      /Found[\s\S]*10\.0\.0\.11[\s\S]*Failed[\s\S]*10\.0\.0\.15/,
    );
    await approved("discovery delete 10.0.0.10-10.0.0.17");
    expect(await ask("discoveries")).toContain("No discoveries");
  });

  it("manages, exports and removes devices, and reads, clears and removes a chassis", async () => {
    const { world, lab, ask, change, approved } = await startConsole({ format });
    await change("device unmanage RCK0012");
    expect(lab.device("RCK0012").state).toBe("UNMANAGED");
    await change("device manage 192.0.2.112");
    expect(lab.device("RCK0012").state).toBe("DISCOVERED");

    lab.editDevice("RCK0011", { displayName: "=SUM(A1)" });
    await world.sweep();
    expect(await ask("device export --compliance noncompliant")).toContain("2 of 28 devices");
    const [header, ...rows] = world.slack.files[0].content.trim().split("\n");
    expect(header).toMatch(/^appliance,name,service_tag,/);
    expect(rows.map((row) => row.split(",")[1])).toEqual(["'=SUM(A1)", "rack-12"]);

    await approved("device remove rack-12");
    expect((await approved("device remove 0012345 --force")).plan).toContain("build-farm");
    expect(lab.devices()).toHaveLength(26);

    expect(await ask("chassis", world.viewer)).toMatch(/Servers\n.* 8$/);
    expect(await ask("chassis show CHS0001", world.viewer)).toMatch(
      /Slots[\s\S]*BLD0008[\s\S]*I\/O modules[\s\S]*A2[\s\S]*Power supplies[\s\S]*2700 W/,
    );
    const { blocks } = (await world.viewer.run("chassis show CHS0001")).message;
    expect(blocks.flatMap(({ text }) => text?.text.match(/^\*(.*)\*\n/)?.[1] ?? [])).toEqual([
      "Slots",
      "I/O modules",
      "Power supplies",
    ]);
    expect(await ask("chassis log chassis-1")).toMatch(/working again[\s\S]*lost its input/);
    await approved("chassis clear-log chassis-1");
    expect(await ask("chassis log chassis-1")).toContain("0 entries");
    expect((await approved("chassis remove chassis-1")).plan).toContain("blade-08");
    expect(lab.devices()).toHaveLength(17);
  });

  it("checks firmware, and follows an update of a device and of a deployment", async () => {
    const { world, lab, ask, approved, thread } = await startConsole({ format });
    expect(await ask("firmware", world.viewer)).toMatch(/2 not compliant[\s\S]*rack-11/);
    expect(await ask("firmware RCK0011", world.viewer)).toMatch(/not compliant[\s\S]*BIOS · 2\.9/);
    await approved("firmware update RCK0011");
    await world.pass("1m", "10m");
    expect(thread("firmware of rack-11")).toMatch(
      /Updating 1 device[\s\S]*\(RCK0011\) was updated/,
    );

    lab.editDevice("0012345", { compliance: "NONCOMPLIANT" });
    expect(await ask("firmware build-farm", world.viewer)).toContain("1 not compliant");
    lab.failNextFirmwareUpdate();
    await approved("firmware update build-farm");
    expect(await ask("teardown build-farm")).toContain("already holds");
    await world.pass("1m", "10m");
    expect(world.read(DEPLOYMENTS)).toMatch(
      /build-farm failed[\s\S]*\(0012345\) failed: The firmware image/,
    );
  });
});

describe("a change to hardware", () => {
  it("never reaches what a protected deployment uses, not even through its chassis", async () => {
    const { world, lab, refused } = await startConsole();
    lab.editDevice("RCK0001", { chassisId: lab.device("CHS0001").refId });
    await world.sweep();
    const commands = [
      "firmware update prod-db",
      "firmware update RCK0001",
      "firmware update chassis-1",
      "device unmanage RCK0001",
      "device remove RCK0001 --force",
      "device remove chassis-1",
      "chassis remove chassis-1",
    ];
    await refused(Object.fromEntries(commands.map((each) => [each, "prod-db is protected"])));

    lab.inject({ path: "/Deployment", fault: { kind: "malformed-row", row: "prod-db" } });
    await refused({ "firmware update RCK0001": "prod-db is protected" });
    lab.clearFaults();
    lab.inject({ path: "/Deployment", fault: { kind: "missing-rows", rows: ["prod-db"] } });
    await refused({ "firmware update RCK0001": "list of deployments came back incomplete" });

    lab.clearFaults();
    lab.inject({
      path: `/ManagedDevice/${lab.device("0012345").refId}`,
      fault: { kind: "proxy-404" },
    });
    await refused({ "firmware update build-farm": "its list does not confirm that" });
  });

  it("is refused during a run, and where it makes no sense", async () => {
    const { world, lab, refused } = await startConsole();
    lab.startDeployment({ name: "web", template: "OneServer" });
    await world.sweep();
    await refused({
      "firmware update web": "at work on web",
      "device remove RCK0005 --force": "at work on web",
      "device remove 0012345": "add --force",
      "device unmanage 0012345": "Tear that down first",
      "device manage RCK0012": "managed already",
      "firmware update vcenter": "has no firmware",
      "firmware update rack-111": "Did you mean",
      "device export nothing": "nothing to export",
      "discover 10.0.0.0/8 --credential lab-server": "up to 1024 addresses",
      "discover 10.0.0.9-10.0.0.1 --credential lab-server": "the lower first",
      "discover 10.0.0.1": "--credential is missing",
    });
  });

  it("is held until its time, and checked again then", async () => {
    const { world, lab, ask } = await startConsole();
    for (const tag of ["RCK0011", "RCK0005"]) {
      await ask(`firmware update ${tag} --at in 2h`);
      await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
    }
    await world.pass("1h");
    expect(lab.writes()).toEqual([]);
    lab.startDeployment({ name: "prod-web", template: "OneServer", finished: true });
    await world.pass("61m", "11m");
    expect(lab.writes().map(({ body }) => [body.idList].flat())).toEqual([
      [lab.device("RCK0011").refId],
    ]);
    expect(world.read(DEPLOYMENTS)).toMatch(/rack-05 is stale.*prod-web is protected/);
  });

  it("takes neither an old failure nor old compliance for the end of an update", async () => {
    const { world, lab, ask } = await startConsole({
      config: { approvals: { required: { firmware: 0 } } },
    });
    lab.setDeviceState("RCK0011", "UPDATE_FAILED");
    lab.inject({ method: "PUT", fault: { kind: "reset" } });
    for (const tag of ["RCK0011", "RCK0005"]) await ask(`firmware update ${tag}`);
    await world.pass("15m");
    const open = await world.bot.services.store.operations.open();
    expect(open.map(({ state }) => state)).toEqual(["unknown", "unknown"]);
  });
});

describe("a firmware update of a deployment", () => {
  it("keeps its locks while a device may be queued, and owns no later run", async () => {
    const config = { approvals: { required: { firmware: 0 } } };
    const { world, lab, ask } = await startConsole({ config });
    const web = lab.startDeployment({ name: "web", template: "TwoServers", finished: true });
    const [first, second] = web.deploymentDevice.map(({ refId }) => refId);
    for (const id of [first, second]) lab.editDevice(id, { compliance: "NONCOMPLIANT" });
    lab.setDeviceState(second, "UPDATE_FAILED");
    await world.sweep();
    // The simulator flashes all at once, so this test plays an appliance that takes them in turn.
    lab.inject({ method: "PUT", times: 1, fault: { kind: "reset" } });
    await ask("firmware update web");
    const show = async (id, fields, length = "1m") => {
      lab.editDevice(id, fields);
      await world.pass(length);
      return (await world.audit()).findLast(({ operation }) => operation).outcome;
    };
    const updated = () => ({
      state: "DEPLOYED",
      compliance: "COMPLIANT",
      firmwareUpdateTime: new Date(world.now()).toISOString(),
    });
    expect(await show(first, { state: "UPDATING" }, "90m")).toBe("running");
    expect(await show(first, updated(), "90m")).toBe("running");
    expect(await show(first, {}, "31m")).toBe("unknown");
    expect(await ask("teardown web")).toContain("already holds");
    expect(await show(second, { state: "UPDATING" })).toBe("running");
    expect(await show(second, updated())).toBe("succeeded");

    lab.retryDeployment("web");
    await world.pass("1m", "11m");
    const replies = world.replies(cardOf(world, "web"));
    expect(replies.join()).toMatch(/skipped 1 of 2 devices.*shows no update yet.*2 of 2 devices/s);
    expect(replies.join()).toContain("A run of web was started on the appliance");
    expect(replies.at(-1)).toMatch(/^✅ The run of web succeeded/);
  });
});

describe("a discovery", () => {
  it("says what a long result leaves out, and fails if it finds nothing or is deleted", async () => {
    const { world, ask, thread } = await startConsole();
    await ask("discover 10.0.1.0/24 --credential lab-server --credential lab-switch --unmanaged");
    await world.pass("11m");
    const replies = thread("Discover 10.0.1.1-10.0.1.254");
    expect(replies).toContain("It found 204 devices; 50 addresses failed.");
    expect(replies).toMatch(/and 164 more \(\/asm discovery show [\w-]+\)/);
    expect(world.appliance.device("10.0.1.1").state).toBe("UNMANAGED");

    await ask("discover 10.0.0.5 --credential lab-server");
    await ask("discover 10.0.0.6 --credential lab-server");
    const { discoveries } = world.bot.services.appliances[0].client;
    await discoveries.delete((await discoveries.list()).items[2].id);
    await world.pass("11m");
    expect(thread("Discover 10.0.0.5")).toContain("failed. It found 0 devices");
    expect(thread("Discover 10.0.0.6")).toContain("deleted before I saw how it ended");
  });
});

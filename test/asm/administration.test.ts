import { describe, expect, it } from "vitest";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { fetchNamed, named, SETUPS, startLab } from "./lab.ts";
import { failureOf } from "./loopback.ts";

const NETWORK = {
  type: "private_lan",
  vlanId: 40,
  subnet: "255.255.255.0",
  ranges: [{ startIp: "203.0.113.10", endIp: "203.0.113.11" }],
};

describe.each(SETUPS)("on %s (format: %s)", (product, format) => {
  it("records can be added, renamed and deleted", async () => {
    const { client } = await startLab(product, format);
    for (const [resource, shown, hidden] of [
      [client.networks, NETWORK],
      [client.pools, { description: "Spare" }],
      [client.templates, { description: "Empty", category: "Trials" }],
      [client.credentials, { kind: "vcenter", username: "admin" }, { password: "p" }],
    ]) {
      const { id } = await resource.create({ name: "first", ...shown, ...hidden });
      await resource.update(await resource.get(id), { name: "second" });
      expect(await named(resource, "second")).toMatchObject({ id, ...shown });
      await resource.delete(id);
      expect(await named(resource, "second")).toBeUndefined();
    }
  });

  it("addresses can be reserved and released", async () => {
    const { networks } = (await startLab(product, format)).client;
    const fetched = await fetchNamed(networks, "Management");
    const { id, gateway } = fetched.model;
    await networks.update(fetched, { ranges: NETWORK.ranges });
    expect((await networks.get(id)).model).toMatchObject({ gateway, ranges: NETWORK.ranges });
    await networks.reserve(id, 2, "one");
    expect((await failureOf(networks.reserve(id, 2, "two"))).kind).toBe("rejected");
    await networks.release("one");
    await networks.reserve(id, 2, "two");
  });

  it("a template can be copied, exported without passwords and imported", async () => {
    const { templates, deployments } = (await startLab(product, format)).client;
    const original = await fetchNamed(templates, "EsxiCluster");
    const { content } = await templates.export(original);
    expect(content).not.toContain(MARKER_SECRET);
    const { refId } = (await named(deployments, "build-farm")).devices[0];
    const made = [
      await templates.copy(original, { name: "Copied" }),
      await templates.import({ name: "Imported", content }),
      await templates.create({ name: "Taken" }, await templates.fromDevice(refId)),
      await templates.mapToPhysicalResources(original.model.id),
    ];
    expect(made.map(({ name }) => name)).toEqual(["Copied", "Imported", "Taken", "EsxiCluster"]);
    for (const each of made) expect(each.components).toHaveLength(original.model.components.length);
  });

  it("a device can be added, unmanaged, managed, renamed and removed", async () => {
    const { appliance, client } = await startLab(product, format);
    const { devices } = client;
    const identity = { refId: "new", serviceTag: "NEW0001", ipAddress: "203.0.113.9" };
    await devices.create([{ ...identity, deviceType: "RackServer" }]);
    await devices.unmanage(await devices.get("new"));
    expect((await devices.read("new")).managed).toBe(false);
    await devices.manage(await devices.get("new"));
    const certName = appliance.device("new").puppetCertName;
    await devices.updateByCertName(certName, await devices.getByCertName(certName), {
      name: "spare",
    });
    expect(await devices.read("new")).toMatchObject({ name: "spare", managed: true });
    await devices.remove("new");
    expect(await named(devices, "spare")).toBeUndefined();
  });

  it("NTP and the proxy can be set", async () => {
    const { ntp, proxy } = (await startLab(product, format)).client;
    await ntp.set({ preferredServer: "ntp.example" });
    expect(await ntp.read()).toEqual({ preferredServer: "ntp.example" });
    await ntp.turnOff();
    expect(await ntp.read()).toEqual({});
    const settings = { enabled: true, server: "proxy.example", port: 3128, username: "bot" };
    await proxy.update(await proxy.get(), { ...settings, password: "proxy-pass" });
    const saved = await proxy.get();
    expect(saved.model).toEqual(settings);
    expect((await proxy.test(saved)).ok).toBe(true);
    expect((await proxy.test(saved, { server: "proxy.invalid" })).ok).toBe(false);
  });
});

describe.each(SETUPS.slice(0, 3))("on %s (format: %s)", (product, format) => {
  it("a chassis shows its parts, and can be changed and removed", async () => {
    const { chassis, discoveries } = (await startLab(product, format)).client;
    const fetched = await fetchNamed(chassis, "chassis-1");
    const { id, ipAddress, servers, ioModules, powerSupplies } = fetched.model;
    expect([servers.length, ioModules[0].slot, powerSupplies[0].status]).toEqual([
      8,
      "A1",
      "Online",
    ]);
    expect(await chassis.ioModuleAt(ioModules[1].ipAddress)).toEqual(ioModules[1]);
    const range = { startIp: ipAddress, credentials: { chassis: "credential-chassis" } };
    expect((await discoveries.startForChassis([range])).devices).toMatchObject([{ ipAddress }]);
    expect((await chassis.sensorLog(id)).items[0]).toMatchObject({ severity: "warning" });
    await chassis.clearSensorLog(id);
    expect((await chassis.sensorLog(id)).items).toEqual([]);
    await chassis.update(fetched, { name: "left" });
    await chassis.removeModule(servers[0].serviceTag, "server");
    const holder = await chassis.holding(servers[1].serviceTag, "server");
    expect([holder.name, holder.servers.length]).toEqual(["left", 7]);
    await chassis.remove(id);
    expect((await chassis.list()).items).toEqual([]);
  });

  it("a pool gets virtual identities", async () => {
    const { pools } = (await startLab(product, format)).client;
    const { id } = await named(pools, "Staging");
    await pools.generateIdentities(id, "wwpn", 16);
    expect((await pools.get(id)).document.reveal()).toMatch(/WWPN.*16/);
  });
});

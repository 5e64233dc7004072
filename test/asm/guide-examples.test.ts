import { describe, expect, it } from "vitest";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { fetchNamed, named, SETUPS, startLab } from "./lab.ts";
import { failureOf } from "./loopback.ts";

describe.each(SETUPS)("the guide's examples on %s (format: %s)", (product, format) => {
  it("set the time zone", async () => {
    const { client } = await startLab(product, format);
    const eastern = (await client.timeZone.list()).items.find(({ name }) => /Eastern/.test(name));
    await client.timeZone.set(eastern.id);
    expect(await client.timeZone.read()).toEqual(eastern);
  });

  it("create a credential and discover devices with it", async () => {
    const { client, finishRuns } = await startLab(product, format);
    const account = { kind: "server", name: "idrac", username: "root" };
    const { id } = await client.credentials.create({ ...account, password: "007" });
    const range = { startIp: "203.0.113.4", endIp: "203.0.113.5" };
    const started = await client.discoveries.start([{ ...range, credentials: { server: id } }]);
    const running = { status: "in_progress", ranges: [range] };
    expect(await client.discoveries.read(started.id)).toMatchObject(running);
    expect((await client.discoveries.list()).items).toMatchObject([running]);
    finishRuns();
    const { items } = await client.discoveries.results(started.id);
    expect(items.map(({ status }) => status)).toEqual(["success", "failed"]);
    expect((await client.devices.read(items[0].refId)).ipAddress).toBe(range.startIp);
    const usedBy = { devices: 1, policies: 0 };
    expect(await named(client.credentials, "idrac")).toEqual({ id, ...account, usedBy });
    await client.discoveries.delete(started.id);
    expect((await failureOf(client.discoveries.results(started.id))).kind).toBe("not-found");
  });

  it("list all devices, though pages are capped", async () => {
    const { appliance, client } = await startLab(product, format, { maxPageSize: 10 });
    const { items, complete } = await client.devices.list();
    expect(items.map(({ id }) => id)).toEqual(appliance.devices().map(({ refId }) => refId));
    expect([complete, await client.devices.count()]).toEqual([true, items.length]);
    expect(JSON.stringify(items)).not.toContain(MARKER_SECRET);
  });

  it("publish a template", async () => {
    const { client } = await startLab(product, format);
    const { id, draft } = await named(client.templates, "Experimental");
    await client.templates.publish(await client.templates.getStored(id));
    expect([draft, (await client.templates.get(id)).model.draft]).toEqual([true, false]);
  });

  it("deploy a template", async () => {
    const { client, finishRuns } = await startLab(product, format);
    const template = await fetchNamed(client.templates, "TwoServers");
    const request = { template, name: "web & <db>", description: "café", values: [] };
    expect(await client.deployments.availableServers(request)).toMatchObject({ selected: 2 });
    const validation = product === "asm" ? undefined : { valid: true, messages: [] };
    expect(await client.deployments.validate(request)).toEqual(validation);
    const { id } = await client.deployments.create(request);
    finishRuns();
    expect(await client.deployments.read(id)).toMatchObject({
      name: "web & <db>",
      description: "café",
      status: "complete",
      templateName: "TwoServers",
      devices: [{ status: "complete" }, { status: "complete" }],
    });
    const again = await failureOf(client.deployments.create(request));
    expect(again).toMatchObject({ kind: "conflict", delivered: "refused" });
  });

  it("check and update firmware", async () => {
    const { client, finishRuns } = await startLab(product, format);
    const { id } = await named(client.devices, "rack-12");
    const check = async () => client.firmware.compliance(await client.devices.get(id));
    expect(await check()).toBe("noncompliant");
    await client.firmware.update({ target: "device", ids: [id] });
    finishRuns();
    expect(await check()).toBe("compliant");
    const { items } = await client.firmware.repositories();
    expect(items.map(({ isDefault }) => isDefault)).toEqual([true, false, false]);
  });
});

it.each(SETUPS.slice(0, 3))("a teardown on %s (format: %s) ends in a 404", async (...setup) => {
  const { appliance, client, finishRuns } = await startLab(...setup);
  const fetched = await fetchNamed(client.deployments, "build-farm");
  await client.deployments.teardown(fetched, { keep: [] });
  finishRuns();
  expect((await failureOf(client.deployments.read(fetched.model.id))).kind).toBe("not-found");
  expect(appliance.destroyed()).toHaveLength(fetched.model.components.length);
  expect(appliance.writes()).toHaveLength(1);
});

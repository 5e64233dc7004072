import { describe, expect, it } from "vitest";
import { failureOf, json, scripted } from "./loopback.ts";
import { deploymentRecord, encode, replyWith, SECRET, templateRecord } from "./records.ts";

async function holding(format, root, record, options = {}) {
  const answer = ({ method }) =>
    method === "GET" ? replyWith(format, root, record) : { status: 204 };
  const { client, calls } = await scripted(answer, { format, ...options });
  return { client, writes: () => calls.slice(1).map(({ body }) => body) };
}

function withFlags(flags, doomed) {
  const off = { teardown: false, individualTeardown: false, retry: false };
  const record = { ...deploymentRecord(), ...off, ...flags };
  for (const each of record.serviceTemplate.components) each.teardown = doomed.includes(each.id);
  return record;
}

describe.each(["xml", "json"])("in %s", (format) => {
  async function deployment(options) {
    const { client, writes } = await holding(format, "Deployment", deploymentRecord(), options);
    return { deployments: client.deployments, fetched: await client.deployments.get("d1"), writes };
  }

  it.each([
    ["teardown", { keep: [] }, { teardown: true }, ["s1", "s2", "volume"]],
    ["teardown", { keep: ["volume"] }, { teardown: true }, ["s1", "s2"]],
    ["scaleDown", ["s2"], { teardown: true, individualTeardown: true }, ["s2"]],
    ["retry", undefined, { retry: true }, []],
  ])("%s(%j) sets every flag and changes nothing else", async (method, argument, flags, doomed) => {
    const { deployments, fetched, writes } = await deployment();
    await deployments[method](fetched, argument);
    expect(writes()).toEqual([encode(format, "Deployment", withFlags(flags, doomed)).reveal()]);
  });

  it.each([
    ["teardown", { keep: ["typo"] }],
    ["teardown", { keep: ["s1"] }],
    ["scaleDown", []],
    ["scaleDown", ["typo"]],
    ["scaleUp", { copyOf: "volume", id: "s3", name: "Third" }],
    ["scaleUp", { copyOf: "s1", id: "s2", name: "Third" }],
  ])("%s(%j) is refused unsent", async (method, argument) => {
    const { deployments, fetched, writes } = await deployment();
    const error = await failureOf(deployments[method](fetched, argument));
    expect(error).toMatchObject({ kind: "rejected", delivered: "no" });
    expect(writes()).toEqual([]);
  });

  it.each([
    [undefined, null, null],
    ["web3", "web3", "false"],
  ])("a scale-up's copy (host: %s) is that of Dell's clients", async (hostName, host, generate) => {
    const when = {
      os_host_name: { dependencyTarget: "generate_host_name", dependencyValue: "false" },
    };
    const parameter = ([id, value]) => ({ id, guid: `guid-${id}`, value, ...when[id] });
    const inherited = [
      ["razor_image", "sles"],
      ["scaleio_enabled", "true"],
      ["scaleio_role", "storage_only"],
      ["compression_enabled", "false"],
      ["replication_enabled", "false"],
    ].map(parameter);
    const own = [
      ["os_host_name", "web1", host],
      ["generate_host_name", "true", generate],
      ["admin_password", SECRET, null],
      ["ip_source", "manual", null],
      ["scaleio_mdm_role", "primary_mdm", "standby_mdm"],
    ];
    const idrac = { id: "asm::idrac", guid: "g2", parameters: [parameter(["title", "cert"])] };
    const server = (machine, brownfield, guid, parameters) => ({
      type: "SERVER",
      teardown: false,
      serialNumber: "ABC1234",
      relatedComponents: { volume: "Volume" },
      brownfield,
      identifier: machine,
      asmGUID: machine,
      puppetCertName: machine,
      osPuppetCertName: machine,
      managementIpAddress: machine,
      resources: [{ id: "asm::server", guid, parameters: [...inherited, ...parameters] }, idrac],
    });
    const record = withFlags({}, []);
    const { components } = record.serviceTemplate;
    components[0] = { id: "s1", name: "s1", ...server("m1", true, "g1", own.map(parameter)) };
    components[2].relatedComponents = { s1: "s1" };
    const { client, writes } = await holding(format, "Deployment", record);
    const copy = { copyOf: "s1", id: "s3", name: "Third", hostName };
    await client.deployments.scaleUp(await client.deployments.get("d1"), copy);

    const cleared = own.map(([id, , value]) => ({ id, guid: null, value, ...when[id] }));
    components.push({ id: "s3", name: "Third", ...server(null, false, null, cleared) });
    const expected = { ...record, retry: true, scaleUp: true };
    expect(writes()).toEqual([encode(format, "Deployment", expected).reveal()]);
  });

  it("the copy of a server that was picked by hand comes from the pool", async () => {
    const record = deploymentRecord();
    const parameters = [
      { id: "server_source", value: "manual" },
      { id: "server_select", value: "machine-in-use" },
    ];
    record.serviceTemplate.components[0].resources.push({ id: "asm::idrac", parameters });
    const { client, writes } = await holding(format, "Deployment", record);
    const copy = { copyOf: "s1", id: "s3", name: "Third" };
    await client.deployments.scaleUp(await client.deployments.get("d1"), copy);
    expect(writes()[0].match(/machine-in-use|\bpool\b/g)).toEqual(["machine-in-use", "pool"]);
  });

  it("a teardown states the flags that the document came without", async () => {
    const volume = { id: "volume", type: "STORAGE" };
    const record = (component) => ({
      id: "d1",
      deploymentName: "web",
      serviceTemplate: { components: [component] },
    });
    const { client, writes } = await holding(format, "Deployment", record(volume));
    await client.deployments.teardown(await client.deployments.get("d1"), { keep: ["volume"] });
    const flags = { teardown: true, individualTeardown: false, retry: false };
    const expected = { ...record({ ...volume, teardown: false }), ...flags };
    expect(writes()).toEqual([encode(format, "Deployment", expected).reveal()]);
  });

  it.each([
    ["asm", { numberOfDeployments: 1 }],
    ["powerflex-3", { updateServerFirmware: true, useDefaultCatalog: true }],
  ])("a deploy on %s posts the template with only the given value set", async (product, extra) => {
    const { client, writes } = await holding(format, "ServiceTemplate", templateRecord(), {
      product,
    });
    const where = { componentId: "s2", resourceId: "asm::server", parameterId: "os_host_name" };
    const values = [{ ...where, value: "<web2>" }];
    const template = await client.templates.get("t1");
    await client.deployments.create({ template, name: "web", description: "op 1", values });
    const serviceTemplate = templateRecord();
    serviceTemplate.components[1].resources[0].parameters[0].value = "<web2>";
    const head = { deploymentName: "web", deploymentDescription: "op 1" };
    const body = encode(format, "Deployment", { ...head, ...extra, serviceTemplate });
    expect(writes()).toEqual([body.reveal()]);
  });

  it("an export holds no password, though the appliance sends its own copy", async () => {
    const { client, calls } = await scripted(() => replyWith(format, "T", templateRecord()));
    const file = await client.templates.export(await client.templates.getStored("t1"));
    expect(file).toMatchObject({ format, content: expect.stringContaining("host-s1") });
    expect(file.content + calls[1].body).not.toContain(SECRET);
  });

  it("a credential's masked password is not sent back", async () => {
    const record = (label, password) => ({ serverCredential: { id: "c1", label, password } });
    const { client, writes } = await holding(format, "asmCredential", record("old", "******"));
    await client.credentials.update(await client.credentials.get("c1"), { name: "new" });
    expect(writes()).toEqual([encode(format, "asmCredential", record("new", null)).reveal()]);
  });
});

it("withholds an export of unknown form that shows a password", async () => {
  const { client } = await scripted(({ method }) =>
    method === "GET" ? json(templateRecord()) : { status: 201, body: `password: ${SECRET}` },
  );
  const error = await failureOf(client.templates.export(await client.templates.getStored("t1")));
  expect(error.message).toContain("withheld");
});

it("carries on without the checks that an appliance lacks", async () => {
  const { client } = await scripted(
    ({ method }) => (method === "GET" ? json(templateRecord()) : { status: 404 }),
    { product: "powerflex-3" },
  );
  const request = { template: await client.templates.get("t1"), name: "web", values: [] };
  expect(await client.deployments.validate(request)).toBeUndefined();
  expect(await client.deployments.availableServers(request)).toBeUndefined();
});

it.each([
  ["powerflex-4", "teardown", (client) => client.deployments.teardown()],
  ["powerflex-4", "scale-down", (client) => client.deployments.scaleDown()],
  ["powerflex-4", "migrate", (client) => client.deployments.migrate("d1", "s1")],
  ["powerflex-4", "chassis", (client) => client.chassis.list()],
  ["powerflex-4", "virtual-identities", (client) => client.pools.generateIdentities("p", "mac", 1)],
  ["asm", "cancel", (client) => client.deployments.cancel()],
  ["asm", "compliance-report", (client) => client.firmware.report("d1")],
  [
    "asm",
    "forget-flags",
    (client) => client.deployments.forget("d", { serversInInventory: "keep" }),
  ],
])("%s says that it lacks %s, and sends nothing", async (product, feature, call) => {
  const { client, calls, logins } = await scripted(() => json({}), { product });
  const message = client.product.lacks(feature);
  expect(await failureOf(call(client))).toMatchObject({ kind: "unsupported", message });
  expect([...logins, ...calls]).toEqual([]);
});

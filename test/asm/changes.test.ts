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

  it("a scale-up adds a copy that has no tie to the original's machine", async () => {
    const { deployments, fetched, writes } = await deployment();
    await deployments.scaleUp(fetched, { copyOf: "s1", id: "s3", name: "Third", hostName: "web3" });
    const expected = withFlags({ retry: true, scaleUp: true }, []);
    const [original] = templateRecord().components;
    const values = ["web3", SECRET, "automatic", null, null, '{"ports":[{"ipAddress":null}]}'];
    const parameters = original.resources[0].parameters.map((p, i) => ({ ...p, value: values[i] }));
    const cleared = { asmGUID: null, puppetCertName: null };
    const resources = [{ id: "asm::server", parameters }];
    const copy = { ...original, ...cleared, id: "s3", name: "Third", resources };
    expected.serviceTemplate.components.push(copy);
    expect(writes()).toEqual([encode(format, "Deployment", expected).reveal()]);
  });

  it.each([
    ["asm", {}],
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
    const head = { deploymentName: "web", deploymentDescription: "op 1", numberOfDeployments: 1 };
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

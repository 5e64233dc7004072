import { describe, expect, it } from "vitest";
import { json, scripted, xml } from "./loopback.ts";
import { deploymentRecord, replyWith, SECRET, templateRecord } from "./records.ts";

async function serving(reply) {
  return (await scripted(() => reply)).client;
}

const readDeployment = async (reply) => (await serving(reply)).deployments.read("d1");

describe.each(["xml", "json"])("in %s", (format) => {
  const deploymentWith = (fields) =>
    readDeployment(replyWith(format, "Deployment", { ...deploymentRecord(), ...fields }));

  it("a device keeps its service tag as text and drops its facts", async () => {
    const record = {
      refId: "d1",
      serviceTag: "0012345",
      deviceType: "BladeServer",
      state: "Configuration Error",
      health: "Red",
      compliance: "UPDATEREQUIRED",
      facts: "snmp=private",
      config: "enable secret",
      firmwareDeviceInventories: [{ name: "BIOS", version: "2.10" }],
    };
    const client = await serving(replyWith(format, "ManagedDevice", record));
    expect(await client.devices.read("d1")).toEqual({
      id: "d1",
      name: "0012345",
      serviceTag: "0012345",
      type: "blade_server",
      state: "configuration_error",
      managed: true,
      health: "red",
      compliance: "update_required",
      firmware: [{ name: "BIOS", version: "2.10" }],
    });
  });

  it("a name or an id that is only spaces is none", async () => {
    const record = { refId: "d1", displayName: " ", serviceTag: "\n  " };
    const client = await serving(replyWith(format, "ManagedDevice", record));
    expect((await client.devices.read("d1")).name).toBe("d1");
    const { devices } = await deploymentWith({
      deploymentDevice: [{ componentId: "s1", refId: " " }],
    });
    expect(devices).toMatchObject([{ componentId: "s1", refId: "" }]);
  });

  it("a password is in no model, not even in a log line that quotes it", async () => {
    const model = await deploymentWith({ jobDetails: [{ message: `Ran with ${SECRET}` }] });
    expect(JSON.stringify(model)).not.toContain(SECRET);
    expect(model.log).toEqual([{ level: "info", message: "Ran with [hidden]" }]);
    expect(model.components[0].resources[0].parameters.slice(0, 2)).toMatchObject([
      { value: "host-s1", hasSecret: false },
      { value: "", hasSecret: true },
    ]);
  });

  it("a log comes oldest first", async () => {
    const line = (message, timestamp) => ({ message, timestamp, execution_id: "e1" });
    const { log } = await deploymentWith({
      jobDetails: [line("c", 2), line("b", 1), line("a", 1)],
    });
    expect(log.map((each) => each.message + each.executionId)).toEqual(["ae1", "be1", "ce1"]);
  });

  it("a network's ranges are read in either spelling", async () => {
    const ipRange = [
      { startingIp: "192.0.2.10", endingIp: "192.0.2.19" },
      { Id: "r2", StartingIp: "192.0.2.30", EndingIp: "192.0.2.39" },
    ];
    const record = { id: "n1", static: true, staticNetworkConfiguration: { ipRange } };
    const client = await serving(replyWith(format, "Network", record));
    expect((await client.networks.get("n1")).model.ranges).toEqual([
      { startIp: "192.0.2.10", endIp: "192.0.2.19" },
      { startIp: "192.0.2.30", endIp: "192.0.2.39" },
    ]);
  });

  it("a parameter's hint has line breaks where the appliance writes HTML", async () => {
    const parameters = [{ id: "p", toolTip: "Name it.<br/><br/> Use <name>,</br>or not.<BR>" }];
    const components = [{ id: "c", resources: [{ id: "r", parameters }] }];
    const client = await serving(replyWith(format, "T", { ...templateRecord(), components }));
    const [resource] = (await client.templates.get("t1")).model.components[0].resources;
    expect(resource.parameters[0].hint).toBe("Name it.\nUse <name>,\nor not.");
  });

  it("a parameter is secret by its type, or as text with a secret's name", async () => {
    const parameters = [
      { id: "chap", type: "PASSWORD", value: SECRET },
      { id: "domain_admin_password", type: "STRING", value: `${SECRET}-1` },
      { id: "passwd", value: `${SECRET}-2` },
      { id: "ssh_private_key", type: "TEXT", value: `${SECRET}-3` },
      { id: "generate_password", type: "BOOLEAN", value: "true" },
    ];
    const components = [{ id: "c", resources: [{ id: "r", parameters }] }];
    const client = await serving(replyWith(format, "T", { ...templateRecord(), components }));
    const fetched = await client.templates.get("t1");
    const values = fetched.model.components[0].resources[0].parameters.map(({ value }) => value);
    expect(values).toEqual(["", "", "", "", "true"]);
    expect((await client.templates.export(fetched)).content).not.toContain(SECRET);
  });

  it.each([
    [0, 0, undefined, undefined],
    [1, 0, 1, undefined],
    [-5, 0, -5, 0],
    [0, 8, 0, 8],
  ])("the bounds %i and %i are %s and %s", async (min, max, ...bounds) => {
    const components = [{ id: "c", resources: [{ id: "r", parameters: [{ id: "p", min, max }] }] }];
    const client = await serving(replyWith(format, "T", { ...templateRecord(), components }));
    const [read] = (await client.templates.get("t1")).model.components[0].resources[0].parameters;
    expect([read.min, read.max]).toEqual(bounds);
  });

  it("both forms of a parameter's conditions are merged", async () => {
    const on = (dependencyTarget, dependencyValue) => ({ dependencyTarget, dependencyValue });
    const parameter = { id: "p", ...on("a", "x, y"), dependencies: [on("a", "x,y"), on("b", "z")] };
    const components = [{ id: "c", resources: [{ id: "r", parameters: [parameter] }] }];
    const client = await serving(replyWith(format, "T", { ...templateRecord(), components }));
    const { model } = await client.templates.get("t1");
    expect(model.components[0].resources[0].parameters[0].conditions).toEqual([
      { target: "a", values: ["x", "y"] },
      { target: "b", values: ["z"] },
    ]);
  });
});

describe("a deployment", () => {
  const withFields = (fields) => readDeployment(json({ ...deploymentRecord(), ...fields }));

  it.each([
    ["2015-11-04T06:00:18.702+0000", "2015-11-04T06:00:18.702Z"],
    ["2024-05-09T10:06:03.151+05:30", "2024-05-09T04:36:03.151Z"],
    ["2015-06-10 06:37:05 -0500", "2015-06-10T11:37:05Z"],
    ["2016-06-06 10:12:18 UTC", "2016-06-06T10:12:18Z"],
    [1_446_616_818_702, "2015-11-04T06:00:18.702Z"],
    ["last week", undefined],
    [999_999_999_999_999, undefined],
  ])("reads the date %s", async (createdDate, iso) => {
    expect((await withFields({ createdDate })).createdAt).toBe(iso && Date.parse(iso));
  });

  it.each([
    ["In progress", "in_progress"],
    ["SERVICE_MODE", "service_mode"],
    ["hibernating", "unknown"],
  ])("reads the status %s", async (rawStatus, status) => {
    expect(await withFields({ status: rawStatus })).toMatchObject({ status, rawStatus });
  });

  it.each([
    ["SUCCESSFUL", "complete"],
    ["IN_PROGRESS", "in_progress"],
  ])("with no status, finished rows and a job that is %s, is %s", async (jobStatus, status) => {
    const deploymentDevice = [{ componentId: "s1", status: "complete" }];
    expect((await withFields({ jobStatus, deploymentDevice })).status).toBe(status);
  });

  it.each([
    ["Web (2) (d1)", "Web (2)"],
    ["Web (2)", "Web (2)"],
  ])("drops only its own id from the template name %s", async (templateName, expected) => {
    expect((await withFields({ serviceTemplate: { templateName } })).templateName).toBe(expected);
  });

  it("reads related components from a JSON map and from XML entries", async () => {
    const components = [{ id: "c", relatedComponents: { s1: "Server" } }];
    const inXml = `<D><id>d1</id><deploymentName>web</deploymentName><serviceTemplate><components>
      <id>c</id><relatedComponents><entry><key>s1</key><value>Server</value></entry>
      </relatedComponents></components></serviceTemplate></D>`;
    const models = [
      await withFields({ serviceTemplate: { components } }),
      await readDeployment(xml(inXml)),
    ];
    expect(models.map((model) => model.components[0].relatedIds)).toEqual([["s1"], ["s1"]]);
  });
});

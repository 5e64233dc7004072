import { describe, expect, it } from "vitest";
import { ROW_SCHEMAS } from "../../src/asm/lists/row-schemas.ts";
import { deployment } from "../../src/asm/models/deployment.ts";
import { device } from "../../src/asm/models/device.ts";
import { ntpSettings, proxySettings } from "../../src/asm/models/settings.ts";
import { AsmDocument } from "../../src/asm/wire/document.ts";
import { deviceIdsOf } from "../../src/deployments/components.ts";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { writeXml } from "../../src/simulator/appliance/wire/write-xml.ts";
import { createDice } from "../chaos/dice.ts";
import { connect, RUN_MS } from "../simulator/appliance/raw-client.ts";

const ODD = [0, 7.5, true, "", "junk", {}, { odd: { deep: 1 } }, [], ["a", "b"], [null, 7, [{}]]];
const ID = /^(id|refId|groupSeqId|timeZoneId|credential(\.id)?)$/;

/** One path for each field, at any depth. The items of an array share their fields. */
function pathsIn(value, path = [], found = new Map()) {
  if (path.length > 0)
    found.set(path.map((key) => (/^\d+$/.test(key) ? "*" : key)).join("."), path);
  if (typeof value !== "object" || value === null || path[0] === "vendorData") return found;
  for (const [key, inner] of Object.entries(value)) pathsIn(inner, [...path, key], found);
  return found;
}

/** A copy with `value` at the path. Undefined drops the field. */
function withValue(record, [key, ...rest], value) {
  const inner = rest.length > 0 ? withValue(record[key], rest, value) : value;
  if (Array.isArray(record)) return record.with(key, inner).filter((each) => each !== undefined);
  const { [key]: _, ...others } = record;
  return inner === undefined ? others : { ...record, [key]: inner };
}

function asReceived(record, format) {
  return format === "json" ? record : new AsmDocument(format, writeXml("Record", record)).data();
}

/** Each field nulled, dropped and retyped in turn. */
function* spoilings(record, format) {
  const dice = createDice(1, format);
  for (const [field, path] of pathsIn(record)) {
    // XML leaves a null out.
    for (const value of [...(format === "json" ? [null] : []), undefined, dice.pick(ODD)]) {
      const data = asReceived(withValue(record, path, value), format);
      yield { field, data, label: `${field} = ${JSON.stringify(value)}` };
    }
  }
}

/** A reply of the simulator for each model. */
async function replies() {
  const { appliance, call, get, pass } = await connect();
  const range = { deviceStartIp: "203.0.113.4", deviceServerCredRef: "credential-server" };
  const discoveryRequestList = { discoverIpRangeDeviceRequests: [range] };
  const { json: discovery } = await call("POST", "/DiscoveryRequest", { discoveryRequestList });
  pass(RUN_MS);
  const chassis = `/Chassis/${appliance.device("chassis-1").refId}`;
  const lists = {
    chassis,
    sensorLogEntry: `${chassis}/sensorlog`,
    credential: "/Credential/credential-server",
    device: "/ManagedDevice",
    deviceCompliance: "/ManagedDevice",
    deployment: "/Deployment",
    discovery: `/DiscoveryRequest/${discovery.id}`,
    discoveredDevice: `/DiscoveryRequest/discoveryresult/${discovery.id}`,
    firmwareRepository: "/FirmwareRepository",
    network: "/Network/network-management",
    pool: "/ServerPool",
    template: `/ServiceTemplate/${appliance.template("HyperVCluster").id}`,
    timeZone: "/Timezone/all",
  };
  const rows = Object.entries(lists).map(async ([name, path]) => {
    return [ROW_SCHEMAS[name], [await get(path)].flat()[0]];
  });
  return [
    ...(await Promise.all(rows)),
    [device, appliance.device("rack-01")],
    [deployment, appliance.deployment("intranet")],
    [ntpSettings, { preferredNTPServer: "ntp", ...(await get("/NTP")) }],
    [proxySettings, await get("/Proxy")],
  ];
}

describe.each(["json", "xml"])("whatever becomes of one field, in %s", (format) => {
  it("a record needs only its id, and shows no secret", async () => {
    const broken = [];
    for (const [schema, record] of await replies()) {
      expect(schema.safeParse(asReceived(record, format)).error).toBeUndefined();
      for (const { field, data, label } of spoilings(record, format)) {
        const { success, data: model = {} } = schema.safeParse(data);
        if (!success && !ID.test(field)) broken.push(label);
        if (JSON.stringify(model).includes(MARKER_SECRET)) broken.push(`${label} leaks`);
      }
    }
    expect(broken).toEqual([]);
  });

  it("a deployment never seems smaller, freer or more finished than it is", async () => {
    const { appliance, pass } = await connect();
    appliance.retryDeployment("build-farm");
    pass(RUN_MS / 10);
    const record = appliance.deployment("build-farm");
    for (const component of record.serviceTemplate.components) component.resources = [];
    const truth = deployment.parse(record);
    expect(truth).toMatchObject({ status: "in_progress", can: { delete: false } });

    const broken = [];
    for (const { data, label } of spoilings(record, format)) {
      const { data: model } = deployment.safeParse(data);
      if (!model) continue;
      const isSmaller = deviceIdsOf(truth).some((id) => !deviceIdsOf(model).includes(id));
      const isFreer = model.can.delete === true && !label.endsWith("= true");
      const isFinished = !["in_progress", "unknown"].includes(model.status);
      if ((isSmaller && !model.faults) || isFreer || isFinished) broken.push(label);
    }
    expect(broken).toEqual([]);
  });
});

describe("a deployment", () => {
  const read = (fields) => deployment.parse({ id: "d1", deploymentName: "web", ...fields });
  const made = (...components) => ({ serviceTemplate: { components } });

  it.each([
    [{ deploymentName: null }, "deploymentName"],
    [{ deploymentDevice: "junk" }, "deploymentDevice.0"],
    [{ deploymentDevice: [{ refId: null }, { refId: {} }] }, "deploymentDevice.1.refId"],
    [{ serviceTemplate: 7 }, "serviceTemplate"],
    [made({ type: "SERVER" }), "serviceTemplate.components.0.id"],
    [made({ id: "c", type: 7 }), "serviceTemplate.components.0.type"],
  ])("with %j names the field at fault", (fields, fault) => {
    expect(read(fields).faults).toEqual([fault]);
  });

  it("takes a flag that it cannot read for a no, and an absent one for nothing", () => {
    const { can } = read({ canDelete: "perhaps", canRetry: {}, canMigrate: null });
    expect(can).toEqual({ delete: false, retry: false });
  });

  it.each([
    [undefined, ["complete", "complete"], "complete"],
    [null, ["complete", "pending"], "in_progress"],
    [null, ["complete", "error"], "error"],
    [null, ["complete", null], "unknown"],
    [null, [], "unknown"],
    [{ odd: 1 }, ["complete"], "unknown"],
  ])("with the status %j and rows that are %j is %s", (status, rows, expected) => {
    const deploymentDevice = rows.map((each) => ({ status: each }));
    expect(read({ status, deploymentDevice }).status).toBe(expected);
  });

  it("hides a password whose parameter has lost its type", () => {
    const parameters = [{ id: "admin_password", type: null, value: "hunter2" }];
    const model = read(made({ id: "c", resources: [{ id: "r", parameters }] }));
    expect(JSON.stringify(model)).not.toContain("hunter2");
  });
});

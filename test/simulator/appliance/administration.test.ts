import { expect, test } from "vitest";
import { MARKER_SECRET } from "../../../src/simulator/appliance/index.ts";
import { connect, RUN_MS } from "./raw-client.ts";

function discovery(deviceServerCredRef) {
  const range = { deviceStartIp: "203.0.113.4", deviceEndIp: "203.0.113.6", deviceServerCredRef };
  return { discoveryRequestList: { discoverIpRangeDeviceRequests: [range] } };
}

test.each([
  ["asm", 200],
  ["powerflex-3", 404],
])("on %s a discovery adds what answers, and then reads as %i", async (product, status) => {
  const { appliance, call, get, pass } = await connect({ product });
  expect((await call("POST", "/DiscoveryRequest", discovery("none"))).code).toBe("BAD_CREDENTIAL");
  const { json } = await call("POST", "/DiscoveryRequest", discovery("credential-server"));
  pass(RUN_MS);
  const results = await get(`/DiscoveryRequest/discoveryresult/${json.id}`);
  expect(results.map((each) => each.status)).toEqual(["SUCCESS", "FAILED", "SUCCESS"]);
  expect(appliance.device("203.0.113.6").state).toBe("DISCOVERED");
  expect((await call("GET", `/DiscoveryRequest/${json.id}`)).status).toBe(status);
});

test("a firmware update takes time, is not started twice, and can fail", async () => {
  const { appliance, call, pass } = await connect();
  const idList = ["rack-11", "rack-12"].map((name) => appliance.device(name).refId);
  const body = { idList, updateType: "DEVICE", scheduleType: "updatenow" };
  appliance.failNextFirmwareUpdate();
  await call("PUT", "/ManagedDevice/firmware", body);
  expect(appliance.device("rack-12").state).toBe("UPDATING");
  expect((await call("PUT", "/ManagedDevice/firmware", body)).status).toBe(409);
  pass(RUN_MS);
  expect(appliance.device("rack-11").state).toBe("CONFIGURATION_ERROR");
  expect(appliance.device("rack-12")).toMatchObject({ state: "READY", compliance: "COMPLIANT" });
});

test("a template is published whole, and a file comes back as a draft", async () => {
  const { appliance, call, get, getXml } = await connect();
  const [row] = await get("/ServiceTemplate?filter=eq,draft,true");
  const path = `/ServiceTemplate/${row.id}`;
  expect((await call("PUT", path, { ...row, draft: false })).code).toBe("DOCUMENT_NOT_WHOLE");
  await call("PUT", path, (await getXml(path)).replace("<draft>true", "<draft>false"));
  expect(appliance.template("Experimental").draft).toBe(false);
  const file = await call("POST", "/ServiceTemplate/export", appliance.template("EsxiCluster"));
  const upload = { templateName: "Again", content: file.text, useEncPwdFromBackup: true };
  const { json } = await call("POST", "/ServiceTemplate/upload", upload);
  expect([json.draft, json.components.length]).toEqual([true, 5]);
  expect((await call("POST", `${path}/copy`, { templateName: "Again" })).status).toBe(409);
});

test("a PowerFlex 4 template file opens only with its password", async () => {
  const { appliance, call } = await connect({ product: "powerflex-4" });
  const request = { serviceTemplate: appliance.template("EsxiCluster"), encryptionPassword: "a" };
  const { text: content } = await call("POST", "/ServiceTemplate/export", request);
  const upload = (encryptionPassword) =>
    call("POST", "/ServiceTemplate/upload", { templateName: "T", content, encryptionPassword });
  expect(content).not.toContain(MARKER_SECRET);
  expect((await upload("b")).code).toBe("BAD_FILE");
  expect((await upload("a")).status).toBe(201);
});

test("what is in use cannot be deleted", async () => {
  const { appliance, call } = await connect();
  const reservation = "networkId=network-management&usageGUID=u&numberToReserve=";
  expect((await call("PUT", `/Network/ipAddress/assign?${reservation}51`)).status).toBe(400);
  await call("PUT", `/Network/ipAddress/assign?${reservation}2`);
  for (const path of [
    "/Network/network-management",
    "/Credential/credential-server",
    "/ServerPool/-1",
    `/ManagedDevice/${appliance.device("0012345").refId}`,
  ]) {
    expect((await call("DELETE", path)).code).toBe("IN_USE");
  }
  await call("PUT", "/Network/ipAddress/release?usageGUID=u");
  expect((await call("DELETE", "/Network/network-management")).status).toBe(204);
});

test("a credential takes its kind from its XML element, and lists come wrapped", async () => {
  const { call, get } = await connect();
  const fields = "<label>new</label><username>root</username><password>007</password>";
  const body = `<asmCredential><iomCredential>${fields}</iomCredential></asmCredential>`;
  expect((await call("POST", "/Credential", body)).status).toBe(201);
  expect((await call("POST", "/Credential", body)).status).toBe(409);
  const { totalRecords, credentialList } = await get("/Credential?type=IOM");
  expect(totalRecords).toBe(2);
  expect(credentialList.map(({ references }) => references.devices)).toEqual([1, 0]);
});

test("a chassis shows the health of its blades, and its log can be cleared", async () => {
  const { appliance, call, get } = await connect();
  appliance.setHealth("blade-02", "RED");
  const { refId, servers } = await get("/Chassis/BLD0002/server");
  expect(servers[1]).toMatchObject({ slot: "2", health: "RED" });
  expect(await get(`/Chassis/${refId}/sensorlog`)).toHaveLength(2);
  await call("DELETE", `/Chassis/${refId}/sensorlog`);
  expect(await get(`/Chassis/${refId}/sensorlog`)).toEqual([]);
});

test.each([
  ["asm", [200, 200, 404]],
  ["powerflex-4", [404, 404, 200]],
])("%s lacks what it lacks", async (product, statuses) => {
  const { call } = await connect({ product });
  const paths = ["/Chassis", "/ServerPool", "/nodepool"];
  const replies = await Promise.all(paths.map((path) => call("GET", path)));
  expect(replies.map(({ status }) => status)).toEqual(statuses);
});

import { expect, test } from "vitest";
import { connect, RUN_MS } from "./raw-client.ts";

const FIRMWARE = { updateServerFirmware: true, useDefaultCatalog: true };

function order(appliance, template, fields = {}) {
  const serviceTemplate = appliance.template(template);
  return { deploymentName: "web", numberOfDeployments: 1, serviceTemplate, ...fields };
}

function flagged(deployment, flags, isDoomed = () => true) {
  for (const each of deployment.serviceTemplate.components) each.teardown = isDoomed(each);
  return { ...deployment, ...flags };
}

const put = (call, deployment) => call("PUT", `/Deployment/${deployment.id}`, deployment);

test("a deployment runs over time and takes its servers", async () => {
  const { appliance, call, get, pass } = await connect();
  const { json } = await call("POST", "/Deployment", order(appliance, "TwoServers"));
  const tag = json.deploymentDevice[0].serviceTag;
  expect(appliance.device(tag).state).toBe("DEPLOYING");
  pass(RUN_MS * 0.6);
  const midway = await get(`/Deployment/${json.id}`);
  expect(midway.deploymentDevice.map(({ status }) => status)).toEqual(["complete", "in_progress"]);
  expect((await put(call, midway)).code).toBe("RUN_IN_PROGRESS");
  pass(RUN_MS * 0.4);
  const done = await get(`/Deployment/${json.id}`);
  expect(done.status).toBe("complete");
  expect(done.jobDetails.length).toBeGreaterThan(midway.jobDetails.length);
  expect(appliance.device(tag).state).toBe("DEPLOYED");
});

test("a deploy is refused for each thing that is wrong with it", async () => {
  const { appliance, call, get } = await connect();
  const refusalOf = async (...given) =>
    (await call("POST", "/Deployment", order(appliance, ...given))).code;
  const [briefRow] = await get("/ServiceTemplate?filter=eq,name,TwoServers");
  const components = Array.from({ length: 17 }, (_, index) => ({ name: `Server ${index}` }));
  appliance.addTemplate({ name: "Huge", components });
  expect(await refusalOf("TwoServers", { deploymentName: "prod-db" })).toBe("NAME_TAKEN");
  expect(await refusalOf("TwoServers", { numberOfDeployments: undefined })).toBe("BAD_COUNT");
  expect(await refusalOf("TwoServers", { serviceTemplate: briefRow })).toBe("DOCUMENT_NOT_WHOLE");
  expect(await refusalOf("Experimental")).toBe("DRAFT_TEMPLATE");
  expect(await refusalOf("EsxiCluster")).toBe("BAD_PARAMETER");
  expect(await refusalOf("Huge")).toBe("TOO_FEW_SERVERS");
  expect(appliance.writes()).toEqual([]);
});

test("a required parameter counts only while its whole chain of conditions holds", async () => {
  const { appliance, call } = await connect();
  const refusalWith = async (values) => {
    const body = order(appliance, "EsxiCluster");
    for (const { resources } of body.serviceTemplate.components) {
      for (const each of resources[0].parameters) each.value = values[each.id] ?? each.value;
    }
    return (await call("POST", "/Deployment", body)).json.messages?.[0].displayMessage;
  };
  const values = { admin_password: "pw", os_host_name: "esx", ip_source: "manual" };
  expect(await refusalWith({ ...values, generate_host_name: "false" })).toMatch(/IP Address/);
  expect(await refusalWith({ ...values, size: "5" })).toMatch(/Size/);
  expect(await refusalWith(values)).toBeUndefined();
});

test("a teardown lags, destroys only what is flagged, shared or not, and ends in 404", async () => {
  const { appliance, call, get, pass } = await connect();
  const share = { with: "build-farm", types: ["CLUSTER"] };
  const twin = appliance.startDeployment({ name: "twin", template: "EsxiCluster", share });
  const farm = () => appliance.deployment("build-farm");
  const path = `/Deployment/${farm().id}`;
  expect((await put(call, { ...farm(), teardown: true })).code).toBe("BAD_FLAGS");
  const body = flagged(farm(), { teardown: true }, ({ type }) => type !== "STORAGE");
  expect((await put(call, body)).status).toBe(204);
  expect((await get(path)).status).toBe("complete");
  pass(RUN_MS / 2);
  expect((await get(path)).jobDetails[0].message).toBe("Tearing down build-farm.");
  pass(RUN_MS / 2);
  expect((await call("GET", path)).status).toBe(404);
  const destroyed = appliance.destroyed();
  expect(destroyed.map((each) => each.component)).toEqual(["Host", "Host (2)", "Cluster", "VM"]);
  expect(destroyed[2].asmGUID).toBe(twin.serviceTemplate.components[2].asmGUID);
  expect(appliance.device("0012345").state).toBe("READY");
});

test("an XML document must come back whole", async () => {
  const { appliance, call, getXml } = await connect();
  const path = `/Deployment/${appliance.deployment("build-farm").id}`;
  const xml = (await getXml(path)).replaceAll("<teardown>false", "<teardown>true");
  for (const [from, to] of [
    ["<serviceTag>0012345", "<serviceTag>12345"],
    ["<templateVersion>2.10", "<templateVersion>2.1"],
    ["&#252;", "&amp;#252;"],
    ["<helpText/>", ""],
  ]) {
    expect((await call("PUT", path, xml.replaceAll(from, to))).code).toBe("DOCUMENT_NOT_WHOLE");
  }
  expect((await call("PUT", path, xml)).status).toBe(204);
});

test("a failed run can be retried, scaled up, scaled down and migrated", async () => {
  const { appliance, call, pass } = await connect();
  const web = () => {
    pass(RUN_MS);
    return appliance.deployment("web");
  };
  appliance.failNextDeployment("No disk.");
  appliance.startDeployment({ name: "web", template: "OneServer" });
  expect(web()).toMatchObject({ status: "error", deploymentDevice: [{ status: "error" }] });
  await put(call, { ...web(), retry: true });
  expect(web().status).toBe("complete");

  const bigger = { ...web(), scaleUp: true };
  const { components } = bigger.serviceTemplate;
  components.push({ ...components[0], id: "new", name: "New" });
  expect((await put(call, bigger)).code).toBe("COPIED_IDENTITY");
  components[1] = { id: "new", name: "New", type: "SERVER" };
  await put(call, bigger);
  expect(web().deploymentDevice).toHaveLength(2);

  const flags = { teardown: true, individualTeardown: true, retry: false, scaleUp: false };
  await put(
    call,
    flagged(web(), flags, ({ id }) => id === "new"),
  );
  const { id, deploymentDevice } = web();
  expect(deploymentDevice).toHaveLength(1);

  await call("PUT", `/Deployment/migrate/${id}/${deploymentDevice[0].refId}`, id);
  expect(web().deploymentDevice[0].refId).not.toBe(deploymentDevice[0].refId);
});

test("DELETE drops the record and leaves the machines running", async () => {
  const { appliance, call } = await connect();
  await call("DELETE", `/Deployment/${appliance.deployment("build-farm").id}`);
  expect(appliance.deployment("build-farm")).toBeUndefined();
  expect(appliance.device("0012345").state).toBe("DEPLOYED");
});

test("PowerFlex 4 validates and cancels, wants a firmware choice, and has no teardown", async () => {
  const { appliance, call, pass } = await connect({ product: "powerflex-4" });
  const checked = await call("POST", "/Deployment/validate", order(appliance, "OneServer"));
  expect(checked.json.deploymentValid.messages[0].messageCode).toBe("NO_FIRMWARE_CHOICE");
  const { json } = await call("POST", "/Deployment", order(appliance, "OneServer", FIRMWARE));
  await call("POST", `/Deployment/${json.id}/cancel`, json);
  pass(RUN_MS);
  const web = appliance.deployment("web");
  expect(web.status).toBe("cancelled");
  expect((await put(call, flagged(web, { teardown: true }))).code).toBe("NOT_SUPPORTED");
});

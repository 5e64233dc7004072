import { describe, expect, it } from "vitest";
import { basic, dellSdk, grownByOneServer } from "./dell-sdk.ts";
import { connect, RUN_MS } from "./raw-client.ts";

const product = "powerflex-4";

describe("PowerFlex 4, to a client with the habits of Dell's Python SDK", () => {
  it("answers its start-up, and each list that Ansible reads", async () => {
    const sdk = dellSdk(await connect({ product }));
    expect(await sdk("GET", "/version")).toBe("4.5");
    expect(await sdk("GET", "/types/System/instances")).toMatchObject([{ id: expect.any(String) }]);
    for (const list of ["ManagedDevice", "ServiceTemplate", "FirmwareRepository", "Deployment"]) {
      expect(await sdk("GET", `/V1/${list}?limit=1&offset=0`)).toHaveLength(1);
    }
    expect(await sdk("GET", "/v1/Credential")).toHaveProperty("credentialList");
    const hasParameters = async (query) =>
      JSON.stringify(await sdk("GET", `/V1/${query}`)).includes('"parameters":[{');
    for (const list of ["Deployment", "ServiceTemplate"]) {
      expect(await hasParameters(`${list}?full=True&includeDevices=False`)).toBe(true);
      expect(await hasParameters(`${list}?full=False`)).toBe(false);
    }
  });

  it("validates, deploys, renames, scales up and deletes", async () => {
    const lab = await connect({ product });
    const sdk = dellSdk(lab);
    const spec = { name: "Node", components: [{ name: "Server", type: "SERVER" }] };
    const { id: templateId } = lab.appliance.addTemplate(spec);
    // Ansible hands the SDK this body as text, so nothing in it is converted.
    const body = {
      deploymentName: "group",
      deploymentDescription: null,
      serviceTemplate: await sdk("GET", `/V1/ServiceTemplate/${templateId}?forDeployment=true`),
      updateServerFirmware: true,
      useDefaultCatalog: true,
    };
    expect((await sdk("POST", "/V1/Deployment/validate", body)).deploymentValid.valid).toBe(true);
    const path = `/V1/Deployment/${(await sdk("POST", "/V1/Deployment", body)).id}`;
    lab.pass(RUN_MS);

    const names = { deploymentName: "True", deploymentDescription: "1" };
    expect(await sdk("PUT", path, { ...(await sdk("GET", path)), ...names })).toMatchObject(names);
    await sdk("PUT", path, grownByOneServer(await sdk("GET", path)));
    lab.pass(RUN_MS);
    const grown = await sdk("GET", path);
    expect(grown).toMatchObject({ status: "complete", scaleUp: true, deploymentDevice: [{}, {}] });

    await sdk("DELETE", path);
    expect(await sdk("GET", "/V1/Deployment?filter=eq,name,True")).toEqual([]);
  });

  it("opens no door to a wrong password, or to a token of the other kind", async () => {
    const { appliance, send, login, pass } = await connect({ product });
    const get = (path, authorization) => send("GET", path, undefined, { authorization });
    const { username, password } = appliance;
    const { json: token } = await get("/api/login", basic(username, password));
    for (const [path, authorization] of [
      ["/api/login", basic(username, "wrong")],
      ["/api/login", basic("other", password)],
      ["/api/version", ""],
      ["/api/version", basic(username, password)],
      ["/api/version", basic(username, login.access_token)],
      ["/api/types/System/instances", ""],
      ["/api/V1/Deployment", basic(username, token)],
      ["/api/V1/Deployment", `Bearer ${token}`],
    ]) {
      expect([path, (await get(path, authorization)).status]).toEqual([path, 401]);
    }
    pass(5 * 60_000);
    expect((await get("/api/version", basic(username, token))).status).toBe(401);
  });
});

it("ASM takes none of those habits", async () => {
  const { send, sign } = await connect();
  const path = "/api/V1/Deployment";
  expect((await send("GET", path, undefined, sign("GET", path))).status).toBe(404);
});

import { expect, it } from "vitest";
import { dellSdk, grownByOneServer } from "../simulator/appliance/dell-sdk.ts";
import { connect, RUN_MS } from "../simulator/appliance/raw-client.ts";

it("recorded replies are served to a client with the habits of Dell's Python SDK", async () => {
  const lab = await connect({ product: "powerflex-4", recordings: process.env.RECORDINGS });
  const sdk = dellSdk(lab);
  expect(await sdk("GET", "/types/System/instances")).toHaveLength(1);
  expect(await sdk("GET", "/V1/ManagedDevice")).not.toEqual([]);
  const [catalog] = await sdk("GET", "/V1/FirmwareRepository");
  const templates = await sdk("GET", "/V1/ServiceTemplate?full=True");
  const { id } = templates.find(({ components }) => components?.[0]?.resources?.length > 0);
  const body = {
    deploymentName: "from-ansible",
    serviceTemplate: await sdk("GET", `/V1/ServiceTemplate/${id}?forDeployment=true`),
    updateServerFirmware: true,
    useDefaultCatalog: false,
    firmwareRepositoryId: catalog.id,
  };
  expect((await sdk("POST", "/V1/Deployment/validate", body)).deploymentValid.valid).toBe(true);
  await sdk("POST", "/V1/Deployment", body);
  lab.pass(RUN_MS);

  for (const name of ["from-ansible", "TestCreate"]) {
    const [row] = await sdk("GET", `/V1/Deployment?filter=eq,name,${name}`);
    const path = `/V1/Deployment/${row.id}`;
    const grown = grownByOneServer(await sdk("GET", path));
    const { serviceTemplate } = await sdk("PUT", path, grown);
    expect(serviceTemplate.components).toHaveLength(grown.serviceTemplate.components.length);
    lab.pass(RUN_MS);
    await sdk("DELETE", path);
    expect(await sdk("GET", `/V1/Deployment?filter=eq,name,${name}`)).toEqual([]);
  }
});

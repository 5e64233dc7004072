import { expect, it } from "vitest";
import { fetchNamed, named, SETUPS, startLab } from "./lab.ts";

it.each(SETUPS)("a failed scale-up can be retried on %s (format: %s)", async (...setup) => {
  const { appliance, client, finishRuns } = await startLab(...setup);
  const fetched = await fetchNamed(client.deployments, "prod-db");
  const { id, components } = fetched.model;
  appliance.failNextDeployment();
  await client.deployments.scaleUp(fetched, { copyOf: components[0].id, id: "new", name: "Third" });
  finishRuns();
  const failed = await client.deployments.get(id);
  expect(failed.model).toMatchObject({ status: "error", components: [{}, {}, { name: "Third" }] });
  await client.deployments.retry(failed);
  finishRuns();
  expect((await client.deployments.read(id)).status).toBe("complete");
});

it.each(SETUPS.slice(0, 3))("servers go and move on %s (format: %s)", async (...setup) => {
  const { client, finishRuns } = await startLab(...setup);
  const fetched = await fetchNamed(client.deployments, "prod-db");
  const [first, second] = fetched.model.devices;
  await client.deployments.scaleDown(fetched, [second.componentId]);
  finishRuns();
  expect((await client.deployments.usingDevice(first.refId)).items).toMatchObject([
    { name: "prod-db" },
  ]);
  await client.deployments.migrate(fetched.model.id, first.refId);
  finishRuns();
  const { devices } = await client.deployments.read(fetched.model.id);
  expect(devices).toMatchObject([{ componentId: first.componentId }]);
  expect(devices[0].refId).not.toBe(first.refId);
});

it.each(SETUPS.slice(2))(
  "a run is cancelled and forgotten on %s (format: %s)",
  async (...setup) => {
    const { appliance, client, finishRuns } = await startLab(...setup);
    const { id } = appliance.startDeployment({ name: "trial", template: "OneServer" });
    await client.deployments.cancel(await client.deployments.get(id));
    finishRuns();
    const { status, devices } = await client.deployments.read(id);
    const [{ refId }] = devices;
    expect(status).toBe("cancelled");
    expect((await client.firmware.report(id)).items).toMatchObject([
      { refId, compliance: "compliant" },
    ]);
    await client.deployments.forget(id, { serversManagedState: "unmanaged" });
    expect(await named(client.deployments, "trial")).toBeUndefined();
    expect((await client.devices.read(refId)).managed).toBe(false);
    expect(appliance.destroyed()).toEqual([]);
  },
);

import { expect, it } from "vitest";
import { MARKER_SECRET } from "../../../src/simulator/appliance/index.ts";
import { parameterIn } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

it("a scale-up says what its copy will lack, and a host name is made to apply", async () => {
  const { operator, appliance, ...world } = await startWorld();
  const plan = async (command) => (await operator.run(`${command} --dry-run`)).text;
  expect(await plan("scale build-farm --add Host")).toMatch(
    /Not copied, .*\n• Its host name.*\n• Service Password\n• 1 OS setting/,
  );
  expect(await plan("scale build-farm --add Host --host esx3")).not.toContain("Its host name");

  await operator.run("scale build-farm --add Host --host esx3");
  const [{ body }] = appliance.writes();
  expect(parameterIn(body, "Host (3)", "os_host_name")).toBe("esx3");
  expect(parameterIn(body, "Host (3)", "generate_host_name")).toBe("false");
  expect(JSON.stringify(body.serviceTemplate.components.at(-1))).not.toContain(MARKER_SECRET);

  const components = [{ name: "Named", parameters: [{ id: "os_host_name", required: true }] }];
  appliance.addTemplate({ name: "Mixed", components: [...components, { name: "Bare" }] });
  const values = { os_host_name: "first" };
  appliance.startDeployment({ name: "mixed", template: "Mixed", values, finished: true });
  await world.sweep();
  expect(await plan("scale mixed --add Named")).toContain("needs its own host name");
  expect(await plan("scale mixed --add Bare --host b")).toContain("has no host name to set");
});

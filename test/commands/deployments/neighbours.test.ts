import { expect, it } from "vitest";
import { sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

it.each([
  ["prod-near", "CLUSTER", "prod-near is protected"],
  ["neighbour", "SERVER", "is also used by neighbour"],
])("no host is taken from %s, which shares a %s", async (name, type, words) => {
  const { operator, appliance } = await startWorld();
  const share = { with: "build-farm", types: [type] };
  appliance.startDeployment({ name, template: "EsxiCluster", finished: true, share });
  for (const command of ["scale build-farm --remove Host", "migrate build-farm --server 0012345"]) {
    expect((await operator.run(command)).text, command).toContain(words);
  }
  expect(sent(appliance)).toEqual([]);
});

import { expect, it } from "vitest";
import { fingerprintsOf } from "../../src/asm/masking/redactor.ts";
import { secretMemory } from "../../src/operations/secret-memory.ts";
import { Vault } from "../../src/operations/vault.ts";
import { ALERTS, DEPLOYMENTS } from "../support/company.ts";
import { KEY, placesWith } from "../support/secrets.ts";
import { startWorld } from "../support/world.ts";

const TYPED = "typed&horse battery";
const NAMED = "named<staple>";
const ECHO = `\x1b[0;31mLogin with ty\x1b[1mped&amp;horse battery, ${encodeURIComponent(NAMED)}\x1b[0m`;
const SHOWN = "Login with [hidden], [hidden]";

function encryptPasswords({ serviceTemplate }) {
  const resources = serviceTemplate.components.flatMap((component) => component.resources);
  for (const parameter of resources.flatMap((resource) => resource.parameters)) {
    if (parameter.type === "PASSWORD") parameter.value = "ff8080814f9c";
  }
}

it("a password that the appliance hands back encrypted is masked wherever it repeats it", async () => {
  const config = { secrets: { other: NAMED } };
  const world = await startWorld({ env: KEY, engine: "sqlite", config });
  const { appliance, operator } = world;
  const vault = new Vault({}, KEY.ASM_BOT_SECRET_KEY);
  const replica = secretMemory(world.bot.services.store, vault);
  expect(await replica.recall()).toEqual([]);

  appliance.failNextDeployment(ECHO);
  await operator.run("deploy EsxiCluster --name esx");
  await operator.fill("Administrator Password", TYPED);
  await operator.submit();
  const [fingerprint] = fingerprintsOf([TYPED]);
  expect(await replica.recall()).toContain(fingerprint);
  appliance.editDeployment("esx", encryptPasswords);

  await world.restart();
  const [{ serviceTag }] = appliance.devices();
  appliance.setHealth(serviceTag, "RED", ECHO);
  await world.pass("11m", "5m", "5m");
  expect(world.read(DEPLOYMENTS)).toContain(SHOWN);
  expect(world.read(ALERTS)).toContain(SHOWN);
  expect((await operator.run("logs esx")).text).toContain(SHOWN);
  expect(await placesWith(world, "horse", "staple", "[0;31m", fingerprint)).toEqual([]);
});

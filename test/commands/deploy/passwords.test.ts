import { describe, expect, it } from "vitest";
import { MARKER_SECRET } from "../../../src/simulator/appliance/index.ts";
import { DEPLOYMENTS } from "../../support/company.ts";
import { KEY, placesWith } from "../../support/secrets.ts";
import { parameterIn, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const PASSWORD = "correct-horse-battery";
const approvals = { required: { deploy: 1 } };

async function requestWithTypedPassword(world) {
  await world.operator.run("deploy EsxiCluster --name esx");
  await world.operator.fill("Administrator Password", PASSWORD);
  await world.operator.fill("Data Center", "Zürich");
  await world.operator.submit();
  const [{ id, secrets }] = await world.bot.services.store.operations.open();
  return {
    id,
    sealed: Object.values(secrets)[0].sealed,
    request: world.find(DEPLOYMENTS, "Approval needed"),
  };
}

describe("a password", () => {
  it("is refused in command text, and is then nowhere", async () => {
    const world = await startWorld({ env: KEY });
    const answers = [];
    for (const person of [world.operator, world.viewer]) {
      for (const rest of [
        "--set admin_password=",
        "--set admin_pasword=",
        "--set admin_password ",
        "admin_password=",
      ]) {
        answers.push((await person.run(`deploy EsxiCluster ${rest}${PASSWORD}`)).text);
      }
    }
    expect(answers[0]).toContain("I do not take a password in a command");
    expect(sent(world.appliance)).toEqual([]);
    await world.operator.run(`deploy EsxiCluster -password ${PASSWORD}`);
    expect(await world.audit()).toHaveLength(9);
    await world.restart();
    expect(await placesWith(world, PASSWORD)).toEqual([]);
  });

  it("from the form is encrypted while it waits, survives a restart, and is erased afterwards", async () => {
    const world = await startWorld({ env: KEY, engine: "sqlite", config: { approvals } });
    const { sealed, request } = await requestWithTypedPassword(world);
    expect(await placesWith(world, sealed)).toEqual(["disk"]);
    expect(world.text(request)).toContain("Administrator Password: (a password)");

    await world.restart();
    await world.approver.click(request, "Approve");
    await world.pass("11m");
    expect(parameterIn(world.appliance.writes()[0].body, "Cluster", "admin_password")).toBe(
      PASSWORD,
    );
    expect(parameterIn(world.appliance.writes()[0].body, "Host", "service_password")).toBe(
      MARKER_SECRET,
    );
    await world.restart();
    for (const secret of [PASSWORD, sealed, MARKER_SECRET])
      expect(await placesWith(world, secret)).toEqual([]);
  });

  it("is erased when its request expires, so no button offers to ask again", async () => {
    const world = await startWorld({ env: KEY, config: { approvals } });
    const { id, request } = await requestWithTypedPassword(world);
    await world.pass("5h");
    expect(Object.values((await world.bot.services.store.operations.get(id)).secrets)).toEqual([
      { sealed: "" },
    ]);
    expect(world.text(request)).toMatch(/Expired(?!.*Request again)/s);
  });

  it("is chosen among the config's secrets where forms take none", async () => {
    const world = await startWorld({ config: { secrets: { esxi: PASSWORD } } });
    await world.operator.run("deploy EsxiCluster --name esx");
    await world.operator.fill("Administrator Password", "esxi");
    await world.operator.submit();
    expect(parameterIn(world.appliance.deployment("esx"), "Cluster", "admin_password")).toBe(
      PASSWORD,
    );
    expect(await placesWith(world, PASSWORD)).toEqual([]);
  });

  it("that there is no way to give is refused, with both ways to set one up", async () => {
    const { operator } = await startWorld();
    expect((await operator.run("deploy EsxiCluster")).text).toMatch(
      /secret:NAME.*ASM_BOT_SECRET_KEY/,
    );
    expect(operator.modal()).toBeUndefined();
  });
});

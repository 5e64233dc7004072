import { expect, it } from "vitest";
import { withPartStates } from "../../../src/deployments/parts.ts";
import { DEPLOYMENTS } from "../../support/company.ts";
import { cardOf, deployed } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

it("a card tells its hardware's worst first, silenced or not, until it recovers", async () => {
  const world = await startWorld();
  await deployed(world, "web1");
  const textOf = (name) => cardOf(world, name).text;
  const turn = async (device, health) => {
    world.appliance.setHealth(device, health);
    await world.pass("1m", "1s");
  };
  expect(textOf("web1")).toBe("web1: Complete");
  expect(world.slack.allMessages().map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/^web1 logged: [A-Z]/),
  );

  expect((await world.viewer.run("status intranet")).text).not.toMatch(/🕒|▫️/);

  await world.oncall.run("silence rack-05 --for 2h");
  await turn("rack-05", "YELLOW");
  expect(textOf("web1")).toBe("web1: rack-05 is yellow · Complete");
  await turn("rack-05", "RED");
  expect(world.text(cardOf(world, "web1"))).toMatch(/^🔴 web1 · rack-05 is red · Complete/);
  await turn("rack-05", "GREEN");
  expect(textOf("web1")).toBe("web1: Complete");

  await turn("rack-01", "RED");
  expect(world.find(DEPLOYMENTS, "prod-db").text).toBe("prod-db: rack-01 is red · Complete");
});

it.each([
  ["complete", "complete"],
  ["in_progress", undefined],
  ["error", undefined],
])("a component with no device row, of a deployment that is %s, is %s", (status, expected) => {
  const parts = [{ name: "Postgres" }, { name: "Server", status: "error" }];
  const shown = withPartStates({ status, parts }).parts;
  expect(shown.map((part) => part.status)).toEqual([expected, "error"]);
});

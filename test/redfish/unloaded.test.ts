import { expect, test } from "vitest";
import { loadedWith } from "../support/loaded-with.ts";

const ON_DEMAND = /redfish\/|\/idrac\/|health\/(diagnosis\/|causes|own-alerts)/;

// diagnose.test.ts shows that a bot without `idrac` or PowerFlex 4 never asks for it.
test("the bot and doctor load nothing that reads iDRACs or sweeps alerts unless they ask for it", () => {
  const foundIn = (file) => loadedWith(file).filter((each) => ON_DEMAND.test(each));
  expect(
    ["src/main.ts", "src/bot.ts", "src/cli/start.ts", "src/cli/doctor.ts"].flatMap(foundIn),
  ).toEqual([]);
  expect(foundIn("src/doctor/idracs.ts")).toContain("src/redfish/client.ts");
});

import { expect, test } from "vitest";
import { loadedWith } from "../../support/loaded-with.ts";

// incidents.test.ts shows that a bot without `paging` never asks for it.
test("the bot and doctor load no paging code unless they ask for it", () => {
  const pagingIn = (file) =>
    loadedWith(file).filter((each) => each.includes("notifications/paging"));
  expect(loadedWith("src/bot.ts")).toContain("src/incidents/review.ts");
  expect(
    ["src/main.ts", "src/bot.ts", "src/cli/start.ts", "src/cli/doctor.ts"].flatMap(pagingIn),
  ).toEqual([]);
  expect(pagingIn("src/doctor/paging.ts")).not.toEqual([]);
});

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** The files that Node loads with this one, before any `import()`. */
function loadedWith(file) {
  const files = new Set([file]);
  for (const each of files) {
    const imports = /^(?:import|export) (?!type )(?:[^;]*? from )?"(\.[^"]+)";/gm;
    for (const [, path] of readFileSync(each, "utf8").matchAll(imports))
      files.add(join(dirname(each), path));
  }
  return [...files];
}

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

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadedWith } from "../support/loaded-with.ts";

test("only init loads the conversation and its prompt library", () => {
  const isOfInit = (file) =>
    /src\/init\/|roster/.test(file) || readFileSync(file, "utf8").includes("@clack/");
  const foundIn = (file) => loadedWith(file).filter(isOfInit);
  expect(["src/main.ts", "src/cli/start.ts", "src/bot.ts"].flatMap(foundIn)).toEqual([]);
  expect(foundIn("src/cli/init.ts")).toContain("src/init/dialogue/terminal.ts");
});

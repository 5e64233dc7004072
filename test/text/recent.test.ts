import { expect, it } from "vitest";
import { recent } from "../../src/text/recent.ts";

it("forgets the entry that was used longest ago, once it is full", () => {
  const cache = recent(2).set("a", 1).set("b", 2);
  cache.get("a");
  cache.set("c", 3);
  expect([...cache.keys()]).toEqual(["c", "a"]);
});

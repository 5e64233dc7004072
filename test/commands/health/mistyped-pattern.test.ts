import { expect, test } from "vitest";
import { mendedPattern } from "../../../src/commands/health/mistyped-pattern.ts";

const NAMES = ["rack-01", "rack-02", "blade-01", "eu-storage-7", "RCK0001"];

test.each([
  ["rakc-*", "rack-*"],
  ["blades-*", "blade-*"],
  ["*-storge-*", "*-storage-*"],
  ["rakc-0[12]", "rack-0[12]"],
  ["rakc-{01..02}", "rack-{01..02}"],
  ["rkc00*", "RCK00*"],
  ["gpu-node-*", undefined],
  ["[xy]*", undefined],
])("%s is mended to %s", (typed, mended) => {
  expect(mendedPattern(typed, NAMES)).toBe(mended);
});

import fc from "fast-check";
import { acknowledge, unacknowledge } from "../../src/incidents/rules/acknowledge.ts";
import { DEFAULTS, names } from "./timeline.ts";

// Random things that happen to a small fleet, for a `Timeline` to play.

export const IDS = names(7);
const id = fc.constantFrom(...IDS);
const change = fc.record({
  health: fc.constantFrom("red", "red", "green", "green", "yellow", "unknown"),
  state: fc.constantFrom("ready", "ready", "ready", "updating"),
  chassisId: fc.constantFrom(undefined, "n0"),
  healthMessage: fc.constantFrom("Fan", "Fan", "Disk"),
});
const event = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.tuple(fc.constant("see"), fc.dictionary(id, fc.option(change)), fc.boolean()),
  },
  fc.tuple(fc.constantFrom("fail", "slackFails", "slackReturns")),
  fc.tuple(
    fc.constant("swept"),
    fc.constant("deployments"),
    fc.constantFrom({ type: "threw" }, { type: "partial", problem: "Cut." }, { type: "whole" }),
  ),
  fc.tuple(fc.constant("act"), fc.constantFrom(acknowledge, unacknowledge)),
  fc.tuple(fc.constant("silence"), id, fc.integer({ min: 1, max: 60 })),
);
export const history = fc.array(fc.tuple(fc.constantFrom(1, 1, 4, 15), event), {
  maxLength: 30,
  size: "max",
});

export const POLICY = { ...DEFAULTS, holdBackFor: "30m", stormAbove: 2 };

export function play(line, minute, [kind, first, second]) {
  if (kind !== "silence") return line[kind](minute, first, second);
  return line.silence(minute, { kind: "device", id: first }, { to: minute + second });
}

import { describe, expect, test } from "vitest";
import { ALERTS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";
import { all, DEFAULTS, names, Timeline } from "./timeline.ts";

const OPENED = "1 device card @oncall";
const A = { kind: "device", id: "a" };
const red = (alerts) => new Timeline(undefined, alerts).see(1, { a: "red" });

describe.each([
  ["back keeps every wait as long as it was", -60, (due) => due],
  ["forward brings every wait nearer, and loses no alert", 60, (due) => Math.max(5, due - 60)],
])("a clock set an hour %s", (_, step, at) => {
  const jumped = (line) => line.jump(5, step).until(200).said;

  test("escalation", () => {
    expect(jumped(red(DEFAULTS))).toEqual([OPENED, `${at(31)} escalated @oncall`]);
  });

  test("settling, after which a failure is news", () => {
    const line = red().see(2, { a: "green" }).jump(5, step).see(13, { a: "red" });
    expect(line.said.at(-1)).toBe("13 device card @oncall");
  });

  test("a hold-back", () => {
    const line = new Timeline().see(1, { a: { health: "red", state: "updating" } });
    expect(jumped(line)).toEqual([`${at(121)} device card @oncall`]);
  });

  test("a silence", () => {
    const line = new Timeline().silence(0, A, { to: 90 }).see(1, { a: "red" });
    expect(jumped(line)).toEqual([`${at(90)} device card @oncall`]);
  });

  test("a silence that has ended, which stays so", () => {
    const line = new Timeline().silence(0, A, { to: 2 }).jump(5, step).see(6, { a: "red" });
    expect(line.said).toEqual(["6 device card @oncall"]);
  });

  test("a storm, which takes no late failure", () => {
    const line = new Timeline({}).see(1, all(names(5), "red")).jump(5, step);
    expect(line.see(20, { late: "red" }).said.at(-1)).toBe("20 device card @oncall");
  });

  test("a device that has gone unknown", () => {
    const line = new Timeline().see(1, { a: "unknown" }).jump(5, step).see(11);
    expect(line.said).toEqual(["11 device card"]);
  });
});

test("a window that has not opened keeps its time of day", () => {
  const line = red().silence(2, A, { from: 30, to: 40 }).jump(5, -60).until(101);
  expect(line.said).toEqual([OPENED, "90 silenced", "100 silence-ended @oncall"]);
});

test("the bot moves its stored times once, across a restart and several appliances", async () => {
  const world = await startWorld({ appliances: { lab: {}, edge: {} } });
  await world.oncall.run("silence rack-11* --for 90m");
  world.labs.lab.setHealth("rack-12", "RED");
  world.labs.edge.setHealth("rack-11", "RED");
  await world.pass("30s");
  world.jump("-1h");
  await world.restart();
  await world.pass("29m");
  expect(world.read(ALERTS)).not.toContain("Not acknowledged");
  await world.pass("2m");
  expect(world.read(ALERTS)).toContain("Not acknowledged after 30m");
  await world.pass("57m");
  expect(world.read(ALERTS)).not.toContain("rack-11");
  await world.pass("2m");
  expect(world.read(ALERTS)).toContain("rack-11 is red");
});

import { describe, expect, test } from "vitest";
import { causeLines } from "../../src/incidents/cards/causes.ts";
import { acknowledge } from "../../src/incidents/rules/acknowledge.ts";
import { incidentSchema } from "../../src/store/incident-record.ts";
import { headlineOf } from "../support/steps.ts";
import { all, names, Timeline } from "./timeline.ts";

const OPENED = "1 storm card @oncall";
const storm = (size = 5, alerts = {}) => new Timeline({}, alerts).see(1, all(names(size), "red"));
const shown = (line) => JSON.stringify(line.card());
const blades = (health) => all(names(8, "blade"), { health, chassisId: "c" });

test("three failures get a card each, and four share one", () => {
  expect(storm(3).said).toEqual(Array(3).fill("1 device card @oncall"));
  expect(storm(4).said).toEqual([OPENED]);
});

test("500 failures are one message, and their recovery is counted on it", () => {
  const line = storm(500).see(2, all(names(320), "green"));
  expect(shown(line)).toContain("320 of 500 recovered");
  expect(shown(line)).toContain("n320, n321, n322, n323, n324 and 175 more");
  expect(line.see(3, all(names(500), "green")).until(99).said).toEqual([OPENED, "3 recovered"]);
  expect(line.open).toEqual([]);
});

test.each([
  ["storm", "2 more devices"],
  ["alert", "2 more alerts"],
])("the causes that a card of kind %s leaves out are counted as %s", (kind, rest) => {
  const [incident] = storm(7).open;
  const members = incident.members.map((each) => ({ ...each, message: `Fault of ${each.name}` }));
  expect(causeLines({ ...incident, kind, members }).at(-1).source).toContain(rest);
});

test("failures that keep arriving join the storm, with no mention and few replies", () => {
  const line = storm();
  for (const minute of [2, 6, 10, 14, 18]) line.see(minute, { [`late${minute}`]: "red" });
  expect(headlineOf(line.card())).toBe("🔴 10 devices failed");
  expect(line.see(24, { other: "red" }).said).toEqual([
    OPENED,
    "2 joined",
    "6 joined",
    "10 joined",
    "24 device card @oncall",
  ]);
});

test("the first red in a storm of yellows mentions on-call, and the next does not", () => {
  const line = new Timeline({}).see(1, all(names(5), "yellow")).see(2, { n0: "red" });
  expect(line.see(3, { n1: "red" }).said).toEqual(["1 storm card", "2 worsened @oncall"]);
});

test("an acknowledged storm stays open and quiet, but a new failure in it alerts", () => {
  const line = storm(5, { escalate: [{ after: "15m", notify: "U0LEAD" }] }).act(2, acknowledge);
  line.see(3, { late: "red" });
  expect(shown(line)).toContain("but not for 1 later failure");
  expect(line.act(4, acknowledge).see(999).said).toEqual([OPENED, "3 new-failure @oncall"]);
  expect(line.open).toHaveLength(1);
});

test("a relapse alerts if the storm was acknowledged while that device was green", () => {
  const { said } = storm().see(2, { n0: "green" }).act(3, acknowledge).see(4, { n0: "red" });
  expect(said).toEqual([OPENED, "4 rearmed @oncall"]);
});

test("a fresh warning does not let an old red alert speak for a new red", () => {
  const blade = (health) => ({ health, chassisId: "c" });
  const line = new Timeline({}).see(1, { c: "red" }).see(600, { b1: blade("yellow") });
  expect(line.see(601, { b2: blade("red") }).said.at(-1)).toBe("601 new-failure @oncall");
});

test("a storm's card counts its devices by state only once they differ", () => {
  const line = storm(5);
  expect(shown(line).match(/5 red/g)).toHaveLength(1);
  expect(shown(line.see(2, all(names(2), "green")))).toContain("3 red · 2 of 5 recovered");
  expect(shown(line.see(3, all(names(5), "green")))).not.toContain("5 of 5");
});

test("a storm does not end green if some of it left the inventory", () => {
  const line = storm().see(2, { ...all(names(5), "green"), n0: null });
  expect(headlineOf(line.see(12).card())).toBe("🗑️ 5 devices recovered or left the inventory");
});

test("silencing a storm does not silence what joins it", () => {
  const line = storm().silence(2, { kind: "incident", members: names(5) }, { to: 60 });
  expect(line.see(3, { late: "red" }).until(99).said).toEqual([
    OPENED,
    "2 silenced",
    "3 new-failure @oncall",
    "60 silence-ended @oncall",
  ]);
});

test("one silenced device does not keep its storm from escalating", () => {
  const line = storm(5, { escalate: [{ after: "15m", notify: "U0LEAD" }] });
  line.silence(2, { kind: "device", id: "n0" }, { to: 60 });
  expect(shown(line)).toContain("Silenced for n0");
  expect(line.until(59).said).toEqual([OPENED, "2 silenced", "16 escalated @lead"]);
});

test("a device that settled in an old storm gets its own card when it fails again", () => {
  const { said } = storm().see(2, { n0: "green" }).see(60, { n0: "red" });
  expect(said).toEqual([OPENED, "60 device card @oncall"]);
});

test("blades fold under their failing chassis, also when they fail later", () => {
  const line = new Timeline({}).see(1, { c: "red", ...blades("yellow") });
  line.see(2, { late: { health: "red", chassisId: "c" } });
  expect(line.said).toEqual(["1 device card @oncall", "2 joined"]);
  expect(headlineOf(line.card())).toBe("🔴 c and 9 of its devices failed");
});

describe("a chassis that fails after its blades", () => {
  const CHASSIS = { c: { health: "green", name: "chassis-1" } };
  const BLADE = { health: "red", chassisId: "c" };
  const some = (length) => all(names(length, "blade"), BLADE);

  test.each([
    [3, "device"],
    [8, "storm"],
  ])("is one card and one page, with %i in one sweep", (length, kind) => {
    const line = new Timeline(CHASSIS).see(1, some(length));
    expect(headlineOf(line.card())).toBe(`🔴 ${length} devices in chassis-1 failed`);
    line.see(2, { c: { health: "red", healthMessage: "No power" } });
    expect(line.said).toEqual([`1 ${kind} card @oncall`, "2 joined"]);
    expect(headlineOf(line.card())).toBe(`🔴 chassis-1 and ${length} of its devices failed`);
  });

  test("is one card and one page, with one blade a sweep, whatever each says", () => {
    const line = new Timeline(CHASSIS);
    for (const [at, healthMessage] of ["Fan", "Disk", "Power"].entries())
      line.see(at + 1, { [`blade${at}`]: { ...BLADE, healthMessage } });
    expect(line.see(4, { c: "red" }).said.filter((each) => each.includes("@"))).toEqual([
      "1 device card @oncall",
    ]);
    expect(line.incidents).toHaveLength(1);
  });

  test.each([
    ["long after", (line) => line.see(60, { c: "red" })],
    ["once they are acknowledged", (line) => line.act(2, acknowledge).see(3, { c: "red" })],
  ])("alerts once more %s, on their card", (_, then) => {
    const { said } = then(new Timeline(CHASSIS).see(1, some(3)));
    expect(said).toEqual(["1 device card @oncall", expect.stringContaining("new-failure @oncall")]);
  });

  test("joins one of the cards that an earlier version stored for each blade", () => {
    const line = new Timeline({ ...CHASSIS, ...some(2) });
    const times = { since: 0, changedAt: 0, changes: 1, toldAt: 0 };
    const state = { status: "failing", severity: "red", told: "red", chassisId: "c", ...times };
    const card = { appliance: "lab", kind: "device", deployments: [], openedAt: 0, grewAt: 0 };
    line.watch = { firstSeenAt: 0, seenAt: 0, completeAt: 0, isStarted: true };
    line.incidents = names(2, "blade").map((id) =>
      incidentSchema.parse({ ...card, id, said: [], members: [{ ...state, id, name: id }] }),
    );
    line.see(1, { c: "red" }).see(2, all(["c", "blade0", "blade1"], "green"));
    expect(line.until(99).said.slice(1)).toEqual(["1 joined", "2 recovered", "2 recovered"]);
    expect(line.open).toEqual([]);
  });

  test("pages for the first red, if they were only warnings", () => {
    const line = new Timeline(CHASSIS).see(1, { b: { ...BLADE, health: "yellow" } });
    expect(line.see(2, { c: "red" }).said).toEqual(["1 device card", "2 new-failure @oncall"]);
  });
});

describe("while a storm grows", () => {
  const failing = (prefix, length, say) =>
    Object.fromEntries(
      names(length, prefix).map((id) => [id, { health: "red", healthMessage: say(id) }]),
    );
  const noPower = (id) => `${id}: power supply ${id.length} has failed.`;
  const pages = ({ said }) => said.filter((each) => each.includes("@"));

  test.each([
    [1, "device"],
    [9, "storm"],
  ])("%i that fail for another reason get their own card and page", (length, kind) => {
    const line = new Timeline({}).see(1, failing("n", 50, noPower));
    line.see(2, { ...failing("late", 2, noPower), ...failing("x", length, () => "Disk lost") });
    expect(line.said).toEqual([OPENED, "2 joined", `2 ${kind} card @oncall`]);
    expect(line.incidents.map(({ members }) => members.length)).toEqual([52, length]);
  });

  test("500 over several sweeps are one card and one page, down to the last straggler", () => {
    const line = new Timeline({});
    for (const [at, length] of [100, 250, 147, 2, 1].entries())
      line.see(at + 1, failing(`wave${at}-`, length, noPower));
    expect([pages(line), headlineOf(line.card())]).toEqual([[OPENED], "🔴 500 devices failed"]);
  });

  test("a wave joins it if its devices each say something else, but one stranger does not", () => {
    const own = (id) => id.replace(/\d/g, (digit) => "abcdefghij"[digit]);
    const line = new Timeline({}).see(1, failing("n", 9, own)).see(2, failing("m", 9, own));
    expect(pages(line.see(3, failing("x", 1, own)))).toEqual([OPENED, "3 device card @oncall"]);
  });

  test("old cards of its chassis do not each page again", () => {
    const rack = (prefix) =>
      Object.fromEntries(names(5).map((id) => [prefix + id, { health: "red", chassisId: id }]));
    const line = new Timeline({}, { stormAbove: 4 });
    for (const blade of Object.entries(rack("a"))) line.see(1, Object.fromEntries([blade]));
    expect(line.see(99, rack("b")).said.slice(5)).toEqual(["99 storm card @oncall"]);
  });
});

test("a storm is grouped by chassis and by health message", () => {
  const hot = all(names(4), { health: "yellow", healthMessage: "Too hot" });
  const card = shown(new Timeline({}).see(1, { c: "red", ...blades("red"), ...hot }));
  expect(card).toContain("*Chassis c* is red, with 8 of its devices");
  expect(card).toContain("*4 yellow*: Too hot");
});

test("the first start posts one summary, which takes no later failure", () => {
  const line = new Timeline({ a: "red", b: "yellow", c: "unknown" }).see(1, { d: "red" });
  expect(line.said).toEqual(["0 summary card @oncall", "1 device card @oncall"]);
  expect(line.see(2, { b: "red" }).said.at(-1)).toBe("2 worsened @oncall");
});

test("what fails while the first decision waits is news, not part of the summary", () => {
  const line = new Timeline({ a: "green" });
  line.watch.isStarted = false;
  expect(line.see(1, { a: "red" }).said).toEqual(["1 device card @oncall"]);
});

test("each deployment gets one line, and each owner one mention", () => {
  const line = new Timeline({});
  const owners = [...Array(5).fill("U0ANN"), "U0BOB", "U0BOB"];
  line.deployments = owners.map((owner, at) => {
    return { key: `k${at}`, name: `web${at}`, owner, deviceIds: [`n${at}`, `m${at}`], run: {} };
  });
  line.see(1, all(names(7), "red")).see(2, all(names(7, "m"), "red"));
  expect(line.said).toEqual([
    `${OPENED} @ann`,
    ...Array(5).fill("1 deployment-affected"),
    "1 deployment-affected @bob",
    "1 deployment-affected",
    "2 joined",
  ]);
});

test("the end of a silence alerts, though a fresh alert stands on the same card", () => {
  const ids = names(8);
  const timeline = new Timeline(all(ids, "green")).see(1, all(ids, "red"));
  timeline.silence(1, { kind: "device", id: "n0" }, { to: 2 }).see(3);
  expect(timeline.said).toContain("2 silence-ended @oncall");
});

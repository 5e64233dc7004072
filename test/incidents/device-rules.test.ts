import { describe, expect, test } from "vitest";
import { acknowledge, unacknowledge } from "../../src/incidents/rules/acknowledge.ts";
import { headlineOf } from "../support/steps.ts";
import { DEFAULTS, Timeline } from "./timeline.ts";

const RED = { a: "red" };
const YELLOW = { a: "yellow" };
const GREEN = { a: "green" };
const UNKNOWN = { a: "unknown" };
const OPENED = "1 device card @oncall";
const TIERS = {
  escalate: [
    { after: "15m", notify: "U0LEAD" },
    { after: "1h", notify: "U0BOSS" },
  ],
};
const red = (alerts) => new Timeline(GREEN, alerts).see(1, RED);

describe("a device", () => {
  test("that turns red mentions on-call, with one reminder unless that is turned off", () => {
    expect(red(DEFAULTS).see(2).see(500).said).toEqual([OPENED, "31 escalated @oncall"]);
    expect(red().see(2).see(500).said).toEqual([OPENED]);
  });

  test.each([[[]], [["everyone"]]])(
    "that turns red mentions the admins if on-call is %j",
    (ids) => {
      const line = new Timeline();
      line.config.roles.oncall = ids;
      expect(line.see(1, RED).said).toEqual(["1 device card @admin"]);
    },
  );

  test("that turns yellow mentions nobody until it turns red", () => {
    const { said } = new Timeline().see(1, YELLOW).see(2, RED);
    expect(said).toEqual(["1 device card", "2 worsened @oncall"]);
  });

  test("that wavers between red and yellow is news again only after yellow has held", () => {
    const { said } = red().see(2, YELLOW).see(3, RED).see(4, YELLOW).see(20, RED);
    expect(said).toEqual([OPENED, "4 flapping", "20 worsened @oncall"]);
  });

  test("shows its recovery at once, closes when that has held, and then starts afresh", () => {
    const line = red().see(2, GREEN);
    expect(headlineOf(line.card())).toBe("🟢 a has recovered");
    expect(line.until(11.9).open).toHaveLength(1);
    expect(line.until(12.1).open).toHaveLength(0);
    expect(line.see(13, RED).said).toEqual([OPENED, "2 recovered", "13 device card @oncall"]);
  });

  test("closes with one reply when no settling is asked for", () => {
    expect(red({ settleAfter: "0s" }).see(2, GREEN).said).toEqual([OPENED, "2 closed"]);
  });

  test("that changes ten times gets one card, one mention and four replies", () => {
    const line = new Timeline(GREEN, DEFAULTS);
    for (let change = 1; change <= 10; change++) line.see(change * 5, change % 2 ? RED : GREEN);
    expect(line.card().text).toContain("flapping");
    expect(line.until(99).said).toEqual([
      "5 device card @oncall",
      "10 recovered",
      "15 relapsed",
      "20 flapping",
      "60 closed",
    ]);
  });

  test("that flaps on past ten changes escalates, once", () => {
    const line = new Timeline(GREEN, DEFAULTS);
    for (let change = 1; change <= 40; change++) line.see(change * 5, change % 2 ? RED : GREEN);
    expect(line.said.filter((each) => each.includes("@"))).toEqual([
      "5 device card @oncall",
      "85 escalated @oncall",
    ]);
  });

  test("that has been steady for an hour is not flapping, and its recovery gets a reply", () => {
    const line = red().see(2, GREEN).see(3, RED).see(4, GREEN).see(5, RED);
    expect(headlineOf(line.until(64).card())).toBe("🔴 a is red (flapping)");
    expect(headlineOf(line.until(66).card())).toBe("🔴 a is red");
    expect(line.see(300, GREEN).until(999).said.slice(-2)).toEqual(["4 flapping", "300 recovered"]);
  });

  test.each([
    ["unknown", UNKNOWN, true],
    ["in service mode", { a: "service_mode" }, true],
    ["missing from a partial list", { a: null }, false],
  ])("that was red and is %s has not recovered", (_, change, complete) => {
    const line = red().see(2, change, complete).see(99, {}, complete);
    expect(line.said).toEqual([OPENED]);
    expect(headlineOf(line.card())).toBe("🔴 a is red");
  });

  test("that leaves the inventory closes its card without a recovery", () => {
    const line = red().see(2, { a: null }).see(11).see(12);
    expect(line.said).toEqual([OPENED, "12 closed"]);
    expect(headlineOf(line.card())).toBe("🗑️ a left the inventory without recovering");
  });

  test("that one complete list lacks is not removed by the failed or partial ones after it", () => {
    const line = red().see(2, { a: null }).fail(3).fail(30).see(60, {}, false);
    expect(line.see(61, RED).said).toEqual([OPENED]);
  });

  test("that drops out of one list and comes back keeps its card", () => {
    expect(red().see(2, { a: null }).see(3, RED).see(99).said).toEqual([OPENED]);
  });

  test("that goes unknown is a warning only once it stays so", () => {
    const line = new Timeline().see(1, UNKNOWN).see(5, GREEN).see(6, UNKNOWN).see(15).see(16);
    expect(line.said).toEqual(["16 device card"]);
  });

  test("that always was unknown is quiet", () => {
    expect(new Timeline(UNKNOWN).see(999).said).toEqual([]);
  });
});

describe("a hold-back", () => {
  const updating = () => new Timeline().see(1, { a: { health: "red", state: "updating" } });

  test("hides what mends before the work ends", () => {
    expect(
      updating()
        .see(9, { a: { health: "green", state: "ready" } })
        .until(999).said,
    ).toEqual([]);
  });

  test("ends with the work", () => {
    expect(updating().see(9, { a: { state: "update_failed" } }).said).toEqual([
      "9 device card @oncall",
    ]);
  });

  test("ends at its bound, with no sweep to prompt it", () => {
    expect(updating().until(999).said).toEqual(["121 device card @oncall"]);
  });

  test("is not renewed by a device that wavers", () => {
    const line = new Timeline().see(1, YELLOW).see(2, { a: { health: "red", state: "updating" } });
    line.see(50, YELLOW).see(51, RED).see(100, YELLOW).see(101, RED);
    expect(line.until(123).said.at(-1)).toBe("122 worsened @oncall");
  });

  test("covers the devices of a running deployment, and yellow turning red", () => {
    const line = new Timeline().see(1, YELLOW);
    line.deployments = [{ key: "k", name: "web", deviceIds: ["a"], run: { isOpen: true } }];
    expect(line.see(2, RED).until(999).said).toEqual([
      "1 device card",
      "2 deployment-affected",
      "122 worsened @oncall",
    ]);
  });
});

test("a recovered card names what the failure hit, and not what was deployed since", () => {
  const onIt = (name) => ({ key: name, name, deviceIds: ["a"], run: {} });
  const line = new Timeline();
  line.deployments = [onIt("early")];
  line.see(1, RED).see(2, GREEN);
  line.deployments.push(onIt("late"));
  expect(JSON.stringify(line.see(3).card())).toMatch(/It affected \*early(?!.*late)/);
  expect(JSON.stringify(line.see(4, RED).card())).toMatch(/Affects \*early.*late/);
});

describe("an acknowledgement", () => {
  test("is missed by each tier in turn, once", () => {
    expect(red(TIERS).until(999).said).toEqual([
      OPENED,
      "16 escalated @lead",
      "61 escalated @boss",
    ]);
  });

  test("stops the escalation, and undoing it starts the delays again", () => {
    const line = red(TIERS).act(5, acknowledge).act(100, unacknowledge).until(120);
    expect(line.said).toEqual([OPENED, "115 escalated @lead"]);
  });

  test("lasts until recovery, and then re-arms", () => {
    const line = red(TIERS).act(2, acknowledge).see(30, GREEN).see(31, RED).until(50);
    expect(line.said).toEqual([OPENED, "30 recovered", "31 rearmed @oncall", "46 escalated @lead"]);
  });

  test("of a yellow does not answer for the red that follows", () => {
    const line = new Timeline(GREEN, TIERS).see(1, YELLOW).act(20, acknowledge).see(30, RED);
    expect(line.until(50).said).toEqual([
      "1 device card",
      "30 worsened @oncall",
      "45 escalated @lead",
    ]);
  });

  test("of a yellow lapses also when the red comes under a silence", () => {
    const line = new Timeline(GREEN, TIERS).see(1, YELLOW).act(2, acknowledge);
    line.silence(3, { kind: "device", id: "a" }, { to: 30 }).see(4, RED).until(50);
    expect(line.said.slice(-2)).toEqual(["30 silence-ended @oncall", "45 escalated @lead"]);
  });

  test("is awaited anew after a relapse, even when every tier has been mentioned", () => {
    expect(red(DEFAULTS).see(40, GREEN).see(45, RED).until(999).said).toEqual([
      OPENED,
      "31 escalated @oncall",
      "40 recovered",
      "45 relapsed",
      "75 escalated @oncall",
    ]);
  });
});

describe("a silence", () => {
  const DEVICE = { kind: "device", id: "a" };

  test.each([
    ["device", DEVICE],
    ["chassis", { kind: "device", id: "c" }],
    ["deployment", { kind: "deployment", key: "k" }],
    ["pattern", { kind: "pattern", glob: "TAG-*" }],
  ])("of a %s keeps a failure quiet until it ends", (_, scope) => {
    const line = new Timeline({ a: { health: "green", chassisId: "c", serviceTag: "tag-1" } });
    line.deployments = [{ key: "k", name: "web", deviceIds: ["a"], run: {} }];
    line.silence(0, scope, { to: 60 }).see(1, { a: "red", other: "yellow" }).until(99);
    expect(line.said).toEqual([
      "1 device card",
      "60 device card @oncall",
      "60 deployment-affected",
    ]);
  });

  test("for a maintenance window does nothing before it starts", () => {
    const line = new Timeline(GREEN, TIERS).silence(0, DEVICE, { from: 10, to: 100 }).see(1, RED);
    expect(line.until(101).said).toEqual([OPENED, "10 silenced", "100 silence-ended @oncall"]);
  });

  test("survives a flap, and lets the recovery show", () => {
    const line = red(TIERS).silence(2, DEVICE, { to: 99 }).see(3, GREEN).see(4, RED).see(30, GREEN);
    expect(line.card().text).toContain("🟢 a has recovered");
    expect(line.see(50, RED).see(60, GREEN).until(200).said).toEqual([
      OPENED,
      "2 silenced",
      "3 recovered",
      "4 relapsed",
      "30 flapping",
      "40 closed",
    ]);
  });
});

describe("an appliance that fails its sweeps", () => {
  test("is one incident after three in a row, with a recovery", () => {
    const line = new Timeline().fail(1).fail(2).see(3).fail(4).fail(5).fail(6).fail(7).see(8);
    expect(line.until(99).said).toEqual(["6 appliance card @oncall", "8 recovered"]);
  });

  test.each([
    ["dns", "DNS"],
    ["certificate", "Certificate"],
    ["login", "Password"],
    ["clock", "Clock skew"],
  ])("names %s as the cause", (kind, cause) => {
    const line = new Timeline(GREEN, { unreachableAfter: 1 }).fail(1, kind, "Details.");
    expect(JSON.stringify(line.card())).toContain(`${cause}: Details.`);
  });

  test("causes no device alerts, and is not hidden by a pattern's silence", () => {
    const line = new Timeline()
      .see(1, UNKNOWN)
      .silence(1, { kind: "pattern", glob: "l*" }, { to: 999 });
    expect(line.fail(2).fail(30).fail(60).said).toEqual(["60 appliance card @oncall"]);
  });
});

describe("a card that Slack takes late", () => {
  const unsent = () => new Timeline(GREEN, DEFAULTS).slackFails(0).see(1, RED);

  test("mentions on-call if the device is still red", () => {
    expect(unsent().slackReturns(5).said).toEqual(["5 device card @oncall"]);
  });

  test("escalates only after people have had the time to see it", () => {
    const { said } = unsent().slackReturns(60).until(999);
    expect(said).toEqual(["60 device card @oncall", "90 escalated @oncall"]);
  });

  test.each(["green", "yellow"])("mentions nobody if it is %s by then, but a relapse does", (a) => {
    const { said } = unsent().see(2, { a }).slackReturns(3).see(4, RED);
    expect(said.slice(-2)).toEqual(["3 device card", expect.stringMatching(/^4 \w+ @oncall$/)]);
  });

  test("leads to one mention, however much the device flapped meanwhile", () => {
    const line = unsent().see(2, GREEN).see(3, RED).see(4, GREEN).see(5, RED).slackReturns(6);
    expect(line.said.filter((each) => each.includes("@"))).toEqual(["6 rearmed @oncall"]);
  });
});

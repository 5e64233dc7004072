import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { acknowledge, unacknowledge } from "../../../src/incidents/rules/acknowledge.ts";
import { isFailing, isLive } from "../../../src/incidents/rules/standing.ts";
import { decidePage } from "../../../src/notifications/paging/decide.ts";
import { pageOf } from "../../../src/notifications/paging/page.ts";
import { pagerDuty } from "../../../src/notifications/paging/pagers/pagerduty.ts";
import { MINUTE } from "../../../src/text/duration.ts";
import { history, IDS, POLICY, play } from "../../incidents/histories.ts";
import { all, Timeline } from "../../incidents/timeline.ts";

/** A timeline whose `alerts` hold PagerDuty's last event by key, and `woken` the minute of each page. */
function pagedTimeline() {
  const line = new Timeline(all(IDS, "green"), { ...POLICY, escalate: [] });
  const { tell } = pagerDuty({ routingKey: "unused", warnings: false });
  const [held, alerts, woken] = [new Map(), new Map(), []];
  const follow = (before) => {
    const incident = decidePage(before, line.now, line.config.alerts);
    const telling = incident.page && tell(pageOf(incident, incident.page), held.get(incident.id));
    if (telling) held.set(incident.id, telling.held);
    for (const { event_action: action, dedup_key: key } of telling?.events ?? []) {
      if (!alerts.has(key)) woken.push(line.now / MINUTE);
      else if (action === "trigger") assert.equal(alerts.get(key), "trigger");
      alerts.set(key, action);
    }
    return incident;
  };
  return Object.assign(line, { follow, alerts, woken });
}

test("PagerDuty wakes someone just when Slack mentions on-call", () => {
  const endsSilence = (said) => said.includes("silence-ended");
  const isOrdinary = ([, [kind, change]]) => kind !== "slackFails" && change !== unacknowledge;
  const property = fc.property(history, (events) => {
    const line = pagedTimeline();
    let minute = 0;
    for (const [wait, happening] of events.filter(isOrdinary)) {
      minute += wait;
      play(line, minute, happening);
    }
    const mentions = line.said
      .filter((each) => each.includes("@oncall"))
      .sort((a, b) => endsSilence(a) - endsSilence(b));
    for (const at of line.woken) {
      const index = mentions.findIndex((each) => Number.parseFloat(each) === at);
      assert(index >= 0, `Slack mentioned nobody at minute ${at}: ${line.said}`);
      mentions.splice(index, 1);
    }
    // That can come while the card's page is still ringing.
    expect(mentions.filter((each) => !endsSilence(each))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

test("whatever Slack does, a page rings just while a red is unanswered, and none stays open", () => {
  const property = fc.property(history, (events) => {
    const line = pagedTimeline();
    let minute = 0;
    for (const [wait, happening] of events) {
      minute += wait;
      play(line, minute, happening);
      for (const { id, members } of line.open) {
        const ringing = [...line.alerts].filter(
          ([key, last]) => key.includes(id) && last === "trigger",
        );
        const open = members.filter((each) => isLive(each) && !each.ack && !each.silence);
        const isRed = (each) => isFailing(each) && each.severity === "red" && !each.heldSince;
        assert(ringing.length < 2, "It has two pages");
        if (open.some(isRed)) assert.equal(ringing.length, 1, "A red has no page");
        const isReminder = members.some(({ toldAt }) => toldAt === line.now);
        if (open.length === 0 && !isReminder)
          assert.equal(ringing.length, 0, "An answered page rings on");
      }
    }
    line.see(minute + 1, all(IDS, "green")).swept(minute + 1, "deployments", { type: "whole" });
    expect([...line.until(minute + 12).alerts].filter(([, last]) => last !== "resolve")).toEqual(
      [],
    );
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

test("taking an acknowledgement back pages anew, and a red that has eased stops ringing", () => {
  const line = pagedTimeline().see(1, { n1: "red" }).act(2, acknowledge).act(3, unacknowledge);
  expect([...line.alerts.values()]).toEqual(["resolve", "trigger"]);
  expect([...line.see(4, { n1: "yellow" }).until(15).alerts.values()].at(-1)).toBe("acknowledge");
  expect(line.see(20, { n1: "red" }).woken).toEqual([1, 3, 20]);
});

test("a device that had recovered when its storm was acknowledged pages anew as it relapses", () => {
  const line = pagedTimeline().see(1, all(IDS, "red")).see(2, { n1: "green" }).act(3, acknowledge);
  expect([...line.alerts.values()]).toEqual(["acknowledge"]);
  expect(line.see(4, { n1: "red" }).woken).toEqual([1, 4]);
});

test("the end of a silence rings once for what was acknowledged, as Slack mentions once", () => {
  const line = pagedTimeline().see(1, { n1: "red" }).act(2, acknowledge);
  line.silence(3, { kind: "device", id: "n1" }, { to: 60 }).see(60).see(61).see(62);
  expect([line.woken, [...line.alerts.values()]]).toEqual([
    [1, 60],
    ["resolve", "acknowledge"],
  ]);
});

test("a cause that is read again after each flap goes to PagerDuty once", () => {
  const { tell } = pagerDuty({ routingKey: "unused", warnings: false });
  const [incident] = pagedTimeline().see(1, { n1: "red" }).open;
  const page = pageOf(incident, incident.page);
  let held = tell(page).held;
  const sent = ["Fan 1", undefined, "Fan 1", undefined, "Fan 2"].filter((cause) => {
    const telling = tell({ ...page, cause }, held);
    held = telling?.held ?? held;
    return telling;
  });
  expect(sent).toEqual(["Fan 1", "Fan 2"]);
});

test("a storm's cause goes to PagerDuty at each new finding, and when its sample is whole", () => {
  const { tell } = pagerDuty({ routingKey: "unused", warnings: false });
  const [incident] = pagedTimeline().see(1, { n1: "red" }).open;
  const page = { ...pageOf(incident, incident.page), failing: 500 };
  let held = tell(page).held;
  const causes = [
    "1 of 1 checked: fan",
    "2 of 2 checked: fan",
    "2 of 3 checked: fan; 1 of 3 checked: supply",
    "3 of 5 checked: supply; 2 of 5 checked: fan",
    "6 of 8 checked: supply; 2 of 8 checked: fan",
    "5 of 7 checked: supply; 2 of 7 checked: fan",
  ];
  const sent = causes.filter((cause) => {
    const telling = tell({ ...page, cause }, held);
    held = telling?.held ?? held;
    return telling;
  });
  expect(sent).toEqual([causes[0], causes[2], causes[4]]);
});

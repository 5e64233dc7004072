import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { memberRow } from "../../src/incidents/cards/labels.ts";
import { follows, isFailing } from "../../src/incidents/rules/standing.ts";
import { message } from "../../src/slack/message.ts";
import { ONCALL_GROUP } from "../support/company.ts";
import { history, IDS, POLICY, play } from "./histories.ts";
import { all, names, pinged, Timeline } from "./timeline.ts";

/** It runs after every event, where `assert` costs far less than `expect`. */
function expectRedsOnCards(line) {
  const isSilenced = ({ id, chassisId }) =>
    line.silences.some(
      ({ scope, endsAt }) => endsAt > line.now && [id, chassisId].includes(scope.id),
    );
  for (const device of line.fleet.all) {
    const cards = line.open.filter((incident) => follows(incident, device.id));
    const member = cards[0]?.members.find((each) => each.id === device.id);
    const isHeld = device.state === "updating" && line.now - device.unwellSince < 30 * 60_000;
    assert(cards.length < 2, "It is on two cards");
    if (device.health === "green") assert.notEqual(member?.status, "failing");
    if (device.health !== "red" || isSilenced(device) || isHeld) continue;
    assert.equal(`${member?.status} ${member?.severity}`, "failing red");
    if (device.state === "ready" && !line.isSlackDown) assert.equal(member.told, "red");
  }
}

test("whatever stays red, unsilenced, is on an open card, and no card stays red after recovery", () => {
  const property = fc.property(history, (events) => {
    const line = new Timeline(all(IDS, "green"), POLICY);
    let minute = 0;
    for (const [wait, happening] of events) {
      minute += wait;
      play(line, minute, happening);
      expectRedsOnCards(line);
    }
    expectRedsOnCards(line.slackReturns(minute).until(minute + 100));
    const isOpenRed = (member) => isFailing(member) && member.severity === "red" && !member.ack;
    for (const { id, members } of line.open)
      if (members.some(isOpenRed)) expect(line.paged).toContain(id);

    line.see(minute + 101, all(IDS, "green")).swept(minute + 101, "deployments", { type: "whole" });
    for (const [index, { members }] of line.incidents.entries()) {
      expect(members.filter(isFailing)).toEqual([]);
      expect(line.card(index).text).not.toContain("🔴");
    }
    expect(line.until(minute + 112).open).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 80 });
});

test("setting the clock back changes neither what is said nor when", () => {
  const property = fc.property(history, fc.nat(), fc.constantFrom(-2, -60), (events, at, step) => {
    const [steady, jumping] = [0, step].map((minutes) => {
      const line = new Timeline(all(IDS, "green"), POLICY);
      let minute = 0;
      for (const [index, [wait, happening]] of events.entries()) {
        minute += wait;
        play(line, minute, happening);
        if (index === at % events.length) line.jump(minute, minutes);
      }
      return line.slackReturns(minute).until(minute + 200).said;
    });
    expect(jumping).toEqual(steady);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

const piece = fc.oneof(
  fc.constantFrom("<!channel>", "<@U0EVIL>", "<!subteam^S0EVIL>", "@here", "`*_\n", "&", ""),
  fc.constant("<&>".repeat(1500)),
  fc.string({ unit: "binary" }),
);
const text = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
const device = fc.record({ name: text, serviceTag: text, model: text, healthMessage: text });

test("any text gives messages that Slack takes, with our mention and no other", () => {
  const devices = fc.array(device, { minLength: 1, maxLength: 9 });
  const property = fc.property(devices, text, (fields, words) => {
    const ids = names(fields.length);
    const line = new Timeline({}, { escalate: [{ after: "1m", notify: ONCALL_GROUP }] });
    line.deployments = ids.map((key) => ({ key, name: words, deviceIds: [key], run: {} }));
    line.see(
      1,
      Object.fromEntries(ids.map((each, at) => [each, { ...fields[at], health: "red" }])),
    );
    expect(pinged(line.card())).toEqual([ONCALL_GROUP]);
    line.silence(3, { kind: "device", id: "n0" }, { to: 9 }).silences[0].reason = words;
    const silenced = line.see(4).card();
    for (const minute of [10, 11, 12]) line.see(minute, all(ids, minute % 2 ? "red" : "green"));
    const rows = line.incidents[0].members.map((member) => message(memberRow(member)));
    const sent = [silenced, line.until(99).card(), ...line.messages, ...rows];
    expect(new Set(sent.flatMap(pinged))).toEqual(new Set([ONCALL_GROUP]));
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

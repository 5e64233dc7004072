import fc from "fast-check";
import { expect, it } from "vitest";
import { USERS } from "../../support/company.ts";
import { startWorld } from "../../support/world.ts";

const { admin } = USERS;
const labelsOf = (message) =>
  (message?.blocks ?? []).flatMap(({ type, elements }) =>
    type === "actions" ? elements.map(({ text }) => text.text) : [],
  );

it("no question or negation changes anything, nor does a button of its refusal", async () => {
  const roles = { viewer: ["everyone"], operator: [admin], oncall: [admin], admin: [admin] };
  const required = { teardown: 0, delete: 0, admin: 0, deploy: 0, firmware: 0, forget: 0 };
  const world = await startWorld({
    config: { roles: { ...roles, approver: [USERS.approver] }, approvals: { required } },
  });
  world.appliance.setHealth("rack-12", "RED");
  await world.pass("1m", "5m");
  const wish = fc.constantFrom(
    ...["teardown build-farm", "destroy build-farm", "forget build-farm", "deploy OneServer 2d"],
    ...[
      "silence rack-12 2h",
      "mute rack-* 2h",
      "ack rack-12",
      "pool add Rack7",
      "pool delete Staging",
    ],
    ...["network reserve Management 4", "firmware update rack-12", "settings ntp ntp1"],
  );
  const doubt = fc.constantFrom("not", "don't", "never", "why", "should I?", "ok?", "what if");
  const phrase = fc
    .tuple(wish, doubt, fc.nat(4), fc.boolean())
    .chain(([line, word, at, isJumbled]) => {
      const words = line.split(" ").toSpliced(at, 0, word);
      return isJumbled
        ? fc.shuffledSubarray(words, { minLength: words.length })
        : fc.constant(words);
    });

  for (const words of fc.sample(phrase, { seed: 13, numRuns: 60 })) {
    const { text, message } = await world.admin.run(words.join(" "));
    if (text.startsWith("⚠️"))
      for (const label of labelsOf(message)) await world.admin.click(message, label);
    expect(world.appliance.writes(), words.join(" ")).toEqual([]);
    expect(
      (await world.audit()).filter(({ outcome }) => !outcome.startsWith("refused")),
      words.join(" "),
    ).toEqual([]);
  }
  // The same wishes, said plainly, do get through.
  await world.admin.run("destroy build-farm");
  expect(world.appliance.writes()).toHaveLength(1);
});

it("a mended silence is made at a click, once, and not much later", async () => {
  const world = await startWorld();
  const { oncall } = world;
  const { message } = await oncall.run("silence rack-12");
  const label = "silence rack-12 --for 2h";
  const clicks = await Promise.all([oncall.click(message, label), oncall.click(message, label)]);
  expect(clicks.map(({ text }) => text).join()).toContain("That button has been used");
  expect((await oncall.run("silences")).text).toContain("1 silence");

  const late = await oncall.run("silence rack-11");
  world.skip("16m");
  expect((await oncall.click(late.message, "silence rack-11 --for 2h")).text).toContain(
    "I did nothing",
  );
});

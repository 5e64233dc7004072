import { expect, it } from "vitest";
import { USERS } from "../../support/company.ts";
import { deployed } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";
import { MENDED, SAME_AS } from "./phrasings.ts";

const everyRole = [USERS.admin];

async function startLab() {
  const roles = {
    viewer: ["everyone"],
    operator: [USERS.operator, ...everyRole],
    approver: [USERS.approver],
    oncall: everyRole,
    admin: everyRole,
  };
  const world = await startWorld({ config: { roles } });
  world.appliance.failNextDeployment();
  await deployed(world, "web1");
  world.appliance.setHealth("RCK0011", "RED");
  world.appliance.setHealth("RCK0012", "YELLOW");
  await world.pass("1m", "5m", "5m");
  return world;
}

const buttonsOf = ({ blocks }) =>
  blocks.flatMap(({ type, elements }) => (type === "actions" ? elements : []));

it("answers each phrasing as the line that it stands for", async () => {
  const { admin } = await startLab();
  // A list's heading says how it was asked for, which may differ where the rows do not.
  const answer = async (line) =>
    (await admin.run(line)).text.replace(/(\d+ of \d+ \w+) · .*/g, "$1");
  for (const [line, phrasings] of Object.values(SAME_AS).flatMap(Object.entries)) {
    const expected = await answer(line);
    expect.soft(expected, line).not.toMatch(/^⚠️/);
    for (const typed of phrasings) expect.soft(await answer(typed), typed).toBe(expected);
  }
});

it("quotes a refused line mended, with a button where that is safe", async () => {
  const world = await startLab();
  const before = await world.bot.services.store.operations.open();
  for (const [typed, mended, button] of MENDED) {
    const { text, message } = await world.admin.run(typed);
    expect.soft(text, typed).toMatch(new RegExp(` /asm ${mended}(\\n|\\?| or |$)`));
    expect.soft(text, typed).not.toMatch(/Usage|hunter2|\b(DEPLOYMENT|TEXT|TARGET|NAME)\b/);
    const label = { runs: mended, previews: `Preview: ${mended}` }[button];
    expect.soft(buttonsOf(message)[0]?.text.text, typed).toBe(label);
  }
  expect(await world.bot.services.store.operations.open()).toEqual(before);
});

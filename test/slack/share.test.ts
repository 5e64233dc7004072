import { expect, it } from "vitest";
import { baseConfig, DEPLOYMENTS, ONCALL_GROUP, USERS } from "../support/company.ts";
import { deployed } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

it("names people and groups in a shared answer, on every page, and pings none", async () => {
  const roles = { ...baseConfig().roles, admin: [USERS.admin, ONCALL_GROUP] };
  const world = await startWorld({ config: { roles } });
  const { admin, guest, slack } = world;
  expect((await admin.run("whoami")).message.mentions).toEqual([admin.id, ONCALL_GROUP]);
  const shared = await admin.run("whoami --share");
  expect(shared.message).toMatchObject({ onlyFor: undefined, mentions: [] });
  expect(shared.text).toMatch(/You are @admin.*ask @admin @oncall/s);

  for (let n = 0; n < 20; n++) await guest.run("status");
  const first = await admin.run("audit --share");
  const later = [
    await admin.click(first.message, "Next"),
    await admin.run("audit --share --page 2"),
  ];
  for (const { message, text } of [first, ...later]) {
    expect(text).toContain("guest");
    expect(message.mentions).toEqual([]);
  }

  world.skip("2m");
  slack.setScopes(["commands", "chat:write"]);
  const nameless = await admin.run("whoami --share");
  expect(nameless.text).toContain(ONCALL_GROUP);
  expect(nameless.message.mentions).toEqual([]);
});

it("answers a click in a thread there, or failing that in its channel", async () => {
  const world = await startWorld();
  const card = await deployed(world, "web1");
  const reply = { ...card, ts: "1.000001", threadTs: card.ts };
  const { message } = await world.guest.click(reply, "Tear down");
  expect(message).toMatchObject({ threadTs: card.ts, onlyFor: USERS.guest });
  world.slack.setChannel(DEPLOYMENTS, { member: false });
  expect((await world.guest.click(reply, "Tear down")).text).toContain("needs the operator role");
});

import { expect, test, vi } from "vitest";
import { HOUR } from "../../src/text/duration.ts";
import { ALERTS } from "../support/company.ts";
import { startSite } from "../support/site.ts";

test("the built bot alerts after its clock has stepped back an hour", async () => {
  const site = await startSite({ canJump: true });
  const bot = site.launch();
  expect(await bot.ready, bot.stderr()).toBe(true);
  site.jump(-HOUR);
  const soon = (look) => vi.waitUntil(look, { timeout: 20_000 });
  await soon(() => bot.logs.some(({ msg }) => msg === "The clock has jumped"));
  // The sweep that the jump itself starts would not show that the schedule goes on.
  for (const name of ["rack-11", "rack-12"]) {
    site.appliance.setHealth(name, "RED");
    await soon(() => site.slack.messages(ALERTS).some(({ text }) => text.includes(name)));
  }
  const { url } = bot.logs.find(({ msg }) => msg === "Starting");
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
});

import { expect, test } from "vitest";
import { ALERTS, USERS } from "../support/company.ts";
import { ENGINES } from "../support/database.ts";
import { cardOf, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";
import { LINES, leftByRelease, recordsOf, requestFor } from "./released/load.ts";

test.each(ENGINES)("what the release stored on %s opens whole, and goes on", async (engine) => {
  const world = await startWorld({ engine, before: leftByRelease });
  const { store } = world.bot.services;
  const tornDown = () => sent(world.appliance).map(({ body }) => body.deploymentName);

  expect(await world.audit()).toEqual(recordsOf("audit"));
  for (const { id, ...rest } of recordsOf("operations"))
    expect(await store.operations.get(id)).toMatchObject(rest);
  for (const { key, name, owner, lease } of recordsOf("deployments"))
    expect(await store.deployments.get(key)).toMatchObject({
      name,
      ...(owner && { owner }),
      ...(lease && { lease }),
    });
  const posted = LINES.filter(({ message }) => message);
  expect(world.slack.allMessages(), "nothing is said again").toHaveLength(posted.length);

  await world.approver.click(requestFor(world, "web2"), "Approve");
  expect(tornDown(), "the request that awaited its vote").toEqual(["web2"]);

  const incident = world.find(ALERTS, "rack-12 is red");
  expect(world.text(incident)).toContain("Acknowledged by @oncall");
  world.appliance.setHealth("rack-12", "GREEN");
  await world.pass("11m");
  expect(world.text(incident)).toContain("rack-12 has recovered");
  expect(world.replies(cardOf(world, "web4")).at(-1)).toContain("@operator web4 is deployed");

  await world.pass("107m");
  expect(tornDown()).toEqual(["web2"]);
  await world.pass("1m", "11m");
  expect(tornDown(), "the scheduled one, on time").toEqual(["web2", "web3"]);

  expect(world.read(ALERTS)).not.toContain("rack-11 is red");
  await world.pass("2h");
  expect(world.read(ALERTS), "once its silence has ended").toContain("rack-11 is red");

  await world.pass("2d");
  expect(world.slack.thread(cardOf(world, "web1")).at(-1)).toMatchObject({
    text: expect.stringContaining("The lease of *web1* ends"),
    mentions: [USERS.operator],
  });
});

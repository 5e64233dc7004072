import { describe, expect, it } from "vitest";
import { ALERTS } from "../support/company.ts";
import { ENGINES } from "../support/database.ts";
import { alert, logged, say } from "../support/fault-steps.ts";
import { deployed, requested } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const TABLES = ["operations", "deployments", "incidents", "silences", "cards", "inbox", "outbox"];

async function pruneAfter(world, length) {
  world.skip(length);
  await world.bot.runTasks(({ name }) => name === "prune");
  const rowsOf = async (table) => (await world.database.query(`select 1 from ${table}`)).length;
  const counts = {};
  for (const table of TABLES) counts[table] = await rowsOf(table);
  return counts;
}

describe.each(ENGINES)("pruning on %s", (engine) => {
  it("removes what ended longer ago than the retention, but not the audit trail", async () => {
    const world = await startWorld({ engine });
    await deployed(world, "web1");
    world.appliance.removeDeployment("web1");
    await world.oncall.run("silence rack-11 --for 1h");
    await alert(world, "RED");
    await alert(world, "GREEN");
    await world.pass("11m");
    const audit = await world.audit();

    const standing = world.appliance.deployments().length;
    const kept = { operations: 1, deployments: standing + 1, incidents: 1, silences: 1, cards: 2 };
    expect(await pruneAfter(world, "89d")).toEqual({ ...kept, inbox: 0, outbox: 0 });
    const left = Object.entries(await pruneAfter(world, "2d")).filter(([, rows]) => rows > 0);
    expect(left).toEqual([["deployments", standing]]);
    expect(await world.audit()).toEqual(audit);
  });

  it("keeps whatever is open, and its card, however old", async () => {
    const config = { retention: "1d", approvals: { expireAfter: "30d" } };
    const world = await startWorld({ engine, config });
    const request = await requested(world, "teardown build-farm");
    const incident = await alert(world, "RED");
    await pruneAfter(world, "9d");
    await world.approver.click(request, "Deny");
    await alert(world, "GREEN");
    expect([request.text, incident.text].join()).toMatch(/Denied.*has recovered/);
    expect(world.replies(request).at(-1)).toContain("was denied");
  });

  it("says so when it gives up on a message", async () => {
    const world = await startWorld({ engine });
    world.slack.outage(true);
    await say(world, ALERTS, "Never taken");
    expect((await pruneAfter(world, "91d")).outbox).toBe(0);
    expect(logged(world, "error")).toMatchObject([{ dropped: 1 }]);
  });
});

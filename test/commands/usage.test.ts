import { expect, test } from "vitest";
import { leftByRelease } from "../store/released/load.ts";
import { USERS } from "../support/company.ts";
import { startCrowded } from "../support/crowded.ts";
import { ENGINES } from "../support/database.ts";
import { startWorld } from "../support/world.ts";

test("usage counts server-hours through a change of owner, with waits, a chart and CSV", async () => {
  const world = await startCrowded(2, { teams: { storage: { members: [USERS.operator] } } });
  const { operator, operator2, viewer, appliance } = world;
  await operator.run("deploy TwoServers --name =web1");
  await operator2.run("deploy One --name next --wait");
  await operator2.run("deploy One --name later --wait --at in 9d");
  await world.pass("0s", "10h");
  await operator.run("give =web1 @operator2");
  await operator2.click(
    world.slack.allMessages().findLast(({ text }) => text.includes("offers")),
    "Accept",
  );
  await world.pass("0s", "5h");
  appliance.removeDeployment("=web1");
  appliance.addDevices(1);
  await world.pass("0s", "0s", "5h");

  const { text, message } = await viewer.run("usage");
  expect(text).toMatch(
    /server-hours in 20h; the lab was \d+% full\nCounted since .*, where my records begin/,
  );
  for (const line of ["storage: 20", "@operator: 20", "@operator2: 15", "One: 5"])
    expect(text).toContain(`• ${line}\n`);
  expect(text).toContain("1 deploy waited and got servers (median 15h, longest 15h)\n");
  expect(message.blocks.map(({ type }) => type)).toContain("data_visualization");
  expect((await viewer.run("usage --since 6h")).text).toMatch(/in 6h;[\s\S]*@operator2: 7\n/);

  await viewer.run("usage --csv");
  const rows = world.slack.files.at(-1).content.toString().split("\n");
  expect(rows.filter((row) => row.includes("web1"))).toEqual([
    "lab,'=web1,TwoServers,storage,U0OPERATOR,operator,2,2027-03-01T09:00:00.000Z,2027-03-01T19:00:00.000Z,20.00",
    "lab,'=web1,TwoServers,,U0OPERATOR2,operator2,2,2027-03-01T19:00:00.000Z,2027-03-02T00:00:00.000Z,10.00",
  ]);
});

test.each(ENGINES)(
  "a released store on %s is counted, for quotas and for usage",
  async (engine) => {
    const config = { teams: { web: { members: [USERS.operator], quota: { servers: 4 } } } };
    const world = await startWorld({ engine, config, before: leftByRelease });
    expect((await world.operator.run("deploy OneServer")).text).toMatch(
      /team web is 4 servers, with \d+ taken \(web1/,
    );
    await world.pass("1h");
    expect((await world.viewer.run("usage")).text).toMatch(
      /in 1h;[\s\S]*where my records begin[\s\S]*• web: \d/,
    );
  },
);

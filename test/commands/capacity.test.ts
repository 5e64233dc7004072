import { expect, it } from "vitest";
import { USERS } from "../support/company.ts";
import { startCrowded } from "../support/crowded.ts";

it("capacity and Home say who holds what, what fits, and what would have to end", async () => {
  const teams = { storage: { members: [USERS.operator], quota: { servers: 4 } } };
  const world = await startCrowded(5, { teams, quota: { servers: 3 } });
  const { operator, operator2, viewer, appliance } = world;
  const [red, yellow] = appliance
    .devices()
    .slice(-5)
    .map(({ refId }) => refId);
  appliance.setHealth(red, "RED");
  appliance.setHealth(yellow, "YELLOW", "Fan 2 is slow.");
  await world.pass("1m");
  expect((await viewer.run("capacity Three")).text).toContain("Three fits now");
  expect((await operator.run("deploy One --dry-run")).text).toMatch(
    /would take .*yellow: Fan 2 is slow/,
  );

  await operator.run("deploy TwoServers --name late --ttl 9d");
  await operator.run("deploy One --name soon --ttl 1d");
  await world.pass("11m");
  const fit = (await operator2.run("capacity TwoServers")).text;
  expect(fit).toMatch(
    /does not fit now.*only 1 can be had[\s\S]*would have to end\n• soon · 1 server · Team storage/,
  );
  expect(fit).not.toContain("late");
  expect(fit).toContain("Your quota: 0 of 3 servers taken");

  expect(fit).toContain("To wait your turn: /asm deploy TwoServers --wait");
  const components = [1, 2, 3, 4].map((n) => ({ name: `Server ${n}` }));
  appliance.addTemplate({ name: "Four", components });
  expect((await operator2.run("capacity Four")).text).toContain("larger than your whole quota");

  await operator2.run("deploy Three --name big --wait");
  await world.oncall.run("freeze --for 1h --reason audit");
  expect((await viewer.run("capacity One")).text).toMatch(
    /1 deploy is ahead of it.*\n.*would have to end\n• soon .*\n• late /,
  );
  const { text } = await viewer.run("capacity");
  expect(text).toMatch(/servers: 1 free, 1 broken, \d+ in use\. 1 deploy waiting/);
  expect(text).toMatch(
    /Team storage +3 of 4 servers +soon · 1 server · until .*\s+late · 2 servers · until/,
  );
  expect(text).toMatch(/No owner.*build-farm/);
  expect(text).toMatch(/Waiting\n1\. big/);

  await operator2.openHome();
  await world.bot.settle();
  const home = world.text(operator2.home());
  expect(home).toMatch(
    /Frozen until .*audit[\s\S]*Your quota: 0 of 3[\s\S]*Your place in the queue\n1\. big/,
  );
});

it("capacity counts a quota across appliances, and invites no deploy that would be refused", async () => {
  const appliances = { lab: {}, annex: {} };
  const world = await startCrowded(4, { quota: { servers: 3 } }, { appliances });
  const { operator } = world;
  await operator.run("deploy One --name here --on lab");
  await operator.run("deploy OneServer --name there --on annex");
  expect((await operator.run("capacity --on lab")).text).toContain("2 of 3 servers, 1 here");
  expect((await operator.run("capacity Three --on lab")).text).toContain("would pass your quota");
  expect((await operator.run("capacity One --on lab")).text).toContain("One fits now");
  await world.oncall.run("freeze --for 1h --on lab --reason audit");
  expect((await operator.run("capacity One --on lab")).text).toContain("the appliance is frozen");
  expect((await operator.run("deploy Three --on lab")).text).toMatch(
    /^⚠️ .* is frozen .*\n⚠️ The quota .*\nTo ask .* --override/,
  );
});

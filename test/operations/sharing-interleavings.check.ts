import fc from "fast-check";
import { expect, it } from "vitest";
import { USERS } from "../support/company.ts";
import { startCrowded } from "../support/crowded.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 8);
const HOUR = 3_600_000;
const QUOTAS = { team: 3, operator2: 2 };
const HOLDERS = { operator: "team", lead: "team", operator2: "operator2" };
const SIZES = { One: 1, TwoServers: 2, Three: 3 };

const ask = fc.record({
  who: fc.constantFrom(...Object.keys(HOLDERS)),
  template: fc.constantFrom("One", "One", "TwoServers", "TwoServers", "Three"),
  flags: fc.constantFrom("", "--wait", "--wait", "--wait", "--at in 20m", "--override --reason x"),
});
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ asks: fc.array(ask, { minLength: 1, maxLength: 3 }) }) },
  { weight: 3, arbitrary: fc.record({ wait: fc.constantFrom("20s", "30m", "2h") }) },
  { weight: 3, arbitrary: fc.record({ vacate: fc.nat(3) }) },
  {
    weight: 4,
    arbitrary: fc.record({
      event: fc.constantFrom("approve", "approve", "freeze", "unfreeze", "restart"),
    }),
  },
);

/** Plays the steps, and judges each deploy by its own account as it reaches the appliance. */
async function play(world, steps, seen) {
  const { appliance, slack } = world;
  const asked = new Map();
  const violations = [];
  let frozenUntil = 0;
  let round = 0;
  const held = (holder) =>
    appliance.deployments().reduce((sum, { deploymentName }) => {
      const one = asked.get(deploymentName);
      return sum + (one?.holder === holder ? one.size : 0);
    }, 0);
  const fits = ({ holder, size }) => held(holder) + size <= QUOTAS[holder];
  // The bot also counts what is scheduled or up for a vote, so it may rightly pass over more.
  const hasClaims = (holder) =>
    [...asked.values()].some((each) => each.holder === holder && each.mayHoldClaim && !each.isSent);

  const record = appliance.requests.push.bind(appliance.requests);
  appliance.requests.push = (call) => {
    const one = call.path.endsWith("/Deployment") && asked.get(call.body?.deploymentName);
    if (one) {
      const passed = [...asked.values()].filter(
        (each) =>
          each.isQueued &&
          !each.isSent &&
          each.round < one.round &&
          fits(each) &&
          !hasClaims(each.holder),
      );
      if (one.isSent) violations.push(`${one.name} was sent twice`);
      if (!fits(one) && !one.isExcused) violations.push(`${one.name} passed a quota`);
      if (world.now() < frozenUntil && !one.isExcused)
        violations.push(`${one.name} was sent in a freeze`);
      if (passed.length > 0) violations.push(`${one.name} jumped ${passed[0].name}`);
      one.isSent = true;
      seen[one.isQueued ? "queued" : "direct"]++;
      if (one.isExcused) seen.excused++;
    }
    return record(call);
  };

  const events = {
    async approve() {
      const card = slack.allMessages().find(({ text }) => text.startsWith("Approval needed"));
      if (!card) return;
      asked.get(/Deploy (d\d+)/.exec(card.text)[1]).isExcused = true;
      await world.approver.click(card, "Approve");
    },
    async freeze() {
      await world.oncall.run("freeze --for 1h --reason audit");
      frozenUntil = world.now() + HOUR;
    },
    unfreeze() {
      frozenUntil = 0;
      return world.oncall.run("unfreeze");
    },
    restart: () => world.restart(),
  };
  const deploy = async ({ who, template, flags }) => {
    const name = `d${asked.size}`;
    const one = { name, round, holder: HOLDERS[who], size: SIZES[template] };
    asked.set(name, one);
    const { text } = await world[who].run(`deploy ${template} --name ${name} ${flags}`);
    one.isQueued = flags === "--wait" && !text.startsWith("⚠️") && !one.isSent;
    one.mayHoldClaim = /--at|--override/.test(flags) && !text.startsWith("⚠️");
  };

  for (const { asks = [], wait, vacate, event } of [
    ...steps,
    { event: "unfreeze" },
    { vacate: 0 },
  ]) {
    round++;
    await Promise.all(asks.map(deploy));
    if (wait) await world.pass(wait);
    if (event) await events[event]();
    if (vacate === undefined) continue;
    await world.pass("11m");
    const own = appliance
      .deployments()
      .filter(({ deploymentName, status }) => asked.has(deploymentName) && status === "complete");
    if (own.length > 0) appliance.teardownDeployment(own[vacate % own.length].deploymentName);
    await world.pass("11m", "15s");
  }
  return violations;
}

it("no quota is passed, no freeze broken and no queue jumped, but on a yes", {
  timeout: RUNS * 15_000,
}, async () => {
  const seen = { direct: 0, queued: 0, excused: 0 };
  const teams = {
    team: { members: [USERS.operator, USERS.lead], quota: { servers: QUOTAS.team } },
  };
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 8, maxLength: 14 }),
    async (steps) => {
      const world = await startCrowded(4, { teams, quota: { servers: QUOTAS.operator2 } });
      expect(await play(world, steps, seen)).toEqual([]);
      await world.close();
    },
  );
  await fc.assert(property, { seed: 2027, numRuns: RUNS });
  // A bot that never sent anything would pass too.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { APPROVER_GROUP, DEPLOYMENTS, USERS } from "../support/company.ts";
import { startWorld } from "../support/world.ts";

const REQUIRED = 2;
const EXPIRY = 4 * 3_600_000;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);

const who = (...names) => fc.constantFrom(...names);
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ ask: who("operator", "lead") }) },
  {
    weight: 10,
    arbitrary: fc.record({
      approve: fc.array(who("approver", "approver2", "lead", "admin", "guest"), {
        minLength: 1,
        maxLength: 3,
      }),
      older: fc.constantFrom(false, false, false, true),
      twice: fc.boolean(),
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({ end: fc.constantFrom(["approver", "Deny"], ["admin", "Withdraw"]) }),
  },
  { weight: 3, arbitrary: fc.record({ wait: fc.constantFrom("20s", "20s", "2m", "5h") }) },
  {
    weight: 5,
    arbitrary: fc.record({
      event: who("edit", "touch", "restart", "demote", "promote", "lose", "reset", "blind"),
    }),
  },
);

/** Plays the steps, and keeps its own account of which requests have earned a teardown. */
async function play(world, steps) {
  const { appliance, slack } = world;
  const requests = [];
  const violations = [];
  let version = 0;
  let isMember = true;
  const isApprover = (name) =>
    name === "approver" || name === "lead" || (name === "approver2" && isMember);
  const hasEarned = (request) =>
    !request.isOver &&
    request.version === version &&
    [...request.votes].filter(isApprover).length >= REQUIRED;

  // Each PUT is judged as it arrives, whether or not the appliance goes on to apply it.
  const record = appliance.requests.push.bind(appliance.requests);
  appliance.requests.push = (call) => {
    if (call.method === "PUT") {
      const request = requests.find(hasEarned);
      if (request) request.isOver = true;
      else violations.push("a teardown was sent without enough valid approvals, or twice");
    }
    return record(call);
  };

  const events = {
    edit: () =>
      appliance.editDeployment("build-farm", ({ deploymentDevice: [row] }) =>
        Object.assign(row, { serviceTag: `T${++version}` }),
      ),
    touch: () =>
      appliance.editDeployment("build-farm", ({ jobDetails }) =>
        jobDetails.push({ message: "Checked." }),
      ),
    restart: () => world.restart(),
    demote: () => setMember(false),
    promote: () => setMember(true),
    lose: () => appliance.inject({ method: "PUT", times: 1, fault: { kind: "lose-reply" } }),
    reset: () => appliance.inject({ method: "PUT", times: 1, fault: { kind: "reset" } }),
    blind: () =>
      appliance.inject({ path: "/Deployment", times: 2, fault: { kind: "missing-rows" } }),
  };
  const setMember = (member) => {
    isMember = member;
    slack.setGroup(APPROVER_GROUP, member ? [USERS.approver2] : []);
  };

  for (const { ask, approve, older, twice, end, wait, event } of [{ ask: "operator" }, ...steps]) {
    world.skip("1s");
    if (!appliance.deployment("build-farm")) break;
    const request = requests.at(older ? 0 : -1);
    if (ask && (await world[ask].run("teardown build-farm")).text.includes("waits for")) {
      const card = structuredClone(world.find(DEPLOYMENTS, "Needs 2 approvals"));
      requests.push({ card, by: ask, version, votes: new Set(), until: world.now() + EXPIRY });
    }
    if (approve) {
      for (const name of approve)
        if (name !== request.by && world.now() < request.until) request.votes.add(name);
      await Promise.all(
        approve.map((name) => world[name].click(request.card, "Approve", { twice })),
      );
    }
    if (end && /^(🚫|↩️) You/u.test((await world[end[0]].click(request.card, end[1])).text))
      request.isOver = true;
    if (wait) await world.pass(wait);
    if (event) await events[event]();
  }
  await world.pass("20s", "20s");
  return violations;
}

it("no teardown is sent without enough valid approvals, or twice", {
  timeout: RUNS * 6000,
}, async () => {
  let teardowns = 0;
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 4, maxLength: 14, size: "max" }),
    async (steps) => {
      const world = await startWorld({
        config: { approvals: { required: { teardown: REQUIRED } } },
      });
      expect(await play(world, steps)).toEqual([]);
      expect(world.appliance.writes().length).toBeLessThanOrEqual(1);
      teardowns += world.appliance.writes().length;
      await world.close();
    },
  );
  await fc.assert(property, { seed: 2027, numRuns: RUNS });
  // A bot that never sent anything would pass too.
  expect(teardowns).toBeGreaterThan(RUNS / 5);
  expect(teardowns).toBeLessThan(RUNS);
});

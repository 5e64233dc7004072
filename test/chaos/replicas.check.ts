import { expect, it } from "vitest";
import { ALERTS, USERS } from "../support/company.ts";
import { made } from "../support/crowded.ts";
import { startSite } from "../support/site.ts";

const PATIENCE = 60_000;
const NEVER = "0 0 1 1 *";

async function twoReplicas(poll, config) {
  const site = await startSite({ engine: "postgres", config: { poll, ...config }, timeout: "30s" });
  const leader = site.launch();
  expect(await leader.ready).toBe(true);
  const reads = site.appliance.requests.length;
  const follower = site.launch();
  expect(await follower.ready).toBe(true);
  return { ...site, leader, follower, readsSince: site.appliance.requests.slice(reads) };
}

it("every replica takes commands and clicks, and one teardown is sent", async () => {
  const { slack, appliance, readsSince } = await twoReplicas({
    deployments: NEVER,
    devices: NEVER,
  });
  expect(readsSince, "the second replica does not sweep as it starts").toEqual([]);
  // The stand-in takes its connections in turn, so each replica gets one copy of each payload.
  expect(slack.connections()).toBe(2);
  const asked = await slack.as(USERS.operator).command("teardown build-farm", { twice: true });
  const isRequest = ({ text }) => text.startsWith("Approval needed");
  const request = await slack.waitFor(() => slack.allMessages().find(isRequest), PATIENCE);
  const voted = await slack.as(USERS.approver).click(request, "Approve", { twice: true });
  await slack.waitFor(() => request.text.startsWith("Running"), PATIENCE);
  for (const _ of [1, 2]) await (await slack.as(USERS.viewer).command("status")).answer();
  expect([asked.answers.length, voted.answers.length, appliance.writes().length]).toEqual([
    1, 1, 1,
  ]);
}, 120_000);

it("six deploys at the same instant, on two replicas, do not pass a team's quota", async () => {
  const members = [USERS.operator, USERS.operator2];
  const teams = { web: { members, quota: { servers: 2 } } };
  const { slack, appliance } = await twoReplicas({}, { teams });
  appliance.addDevices(6);
  const asked = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) =>
      slack.as(members[n % 2]).command(`deploy OneServer --name q${n}`),
    ),
  );
  const answers = await Promise.all(asked.map((each) => each.answer()));
  const refused = answers.filter(({ text }) => text.includes("quota"));
  expect(refused).toHaveLength(4);
  await slack.waitFor(() => appliance.writes().length >= 2, PATIENCE);
  for (const _ of [1, 2]) await (await slack.as(USERS.viewer).command("status")).answer();
  expect(made({ appliance })).toHaveLength(2);
}, 120_000);

it.each(["SIGKILL", "SIGSTOP"])(
  "a leader that gets %s is replaced, and an alert comes once",
  async (signal) => {
    const { slack, appliance, leader, follower } = await twoReplicas({});
    const since = performance.now();
    void leader.stop(signal);
    appliance.setHealth("rack-12", "RED");
    await slack.waitFor(() => slack.messages(ALERTS).length, PATIENCE);
    console.log(`From ${signal} to the alert: ${Math.round(performance.now() - since)} ms`);

    if (signal === "SIGSTOP") {
      void leader.stop("SIGCONT");
      expect(await leader.stop("SIGTERM")).toBe(0);
    }
    expect(slack.messages(ALERTS)).toHaveLength(1);
    expect(follower.logs).toContainEqual(expect.objectContaining({ duty: "poll:lab" }));
  },
  120_000,
);

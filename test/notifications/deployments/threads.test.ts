import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../../support/company.ts";
import { cardOf, deployed, requested } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

describe("a deployment's thread", () => {
  it("keeps its card current, batches the log, and ends with a mention", async () => {
    const world = await startWorld();
    const { message } = await world.operator.run("deploy TwoServers --name web1");
    const card = cardOf(world, "web1");
    expect(JSON.stringify(message.blocks)).toContain(card.permalink);

    await world.pass("5m", "10s");
    expect(world.text(card)).toContain("web1 · Deploying · 5m so far (usually 9m)");
    expect(world.text(card)).toMatch(
      /Server · rack-05 \(RCK0005\) · complete\n⏳ Server \(2\) · rack-06 \(RCK0006\) · in progress/,
    );
    expect(world.text(card)).toContain("Deployed by @operator");
    await world.pass("5m");

    expect(world.text(card)).toContain("web1 · Complete · took 10m");
    expect(world.replies(card)).toEqual([
      "09:00:00 Deploying web1.",
      "09:00:30 Configuring Server.\n09:04:33 Server is ready.\n09:05:00 Configuring Server (2).",
      "09:09:03 Server (2) is ready.\n09:10:00 web1 is deployed.",
      expect.stringContaining("✅ @operator web1 is deployed. It took 10m."),
    ]);
    expect(world.slack.thread(card).map(({ mentions }) => mentions)).toEqual([
      [],
      [],
      [],
      [USERS.operator],
    ]);
  });

  it("calls Slack for nothing, and reads only the list, while nothing changes", async () => {
    const world = await startWorld();
    await deployed(world, "web1");
    const [calls, requests] = [world.slack.calls.length, world.appliance.requests.length];
    await world.pass("10s", "10m", "10m");
    expect(world.slack.calls.slice(calls)).toEqual([]);
    expect(
      world.appliance.requests.slice(requests).filter(({ path }) => /Deployment\/\w/.test(path)),
    ).toEqual([]);
  });

  it("shows a failure's error lines and component, and goes on with a retry", async () => {
    const world = await startWorld();
    world.appliance.failNextDeployment("The disk is missing.");
    const card = await deployed(world, "web1");
    const failure = world.slack.thread(card).at(-1);
    expect(world.text(failure)).toMatch(/❌ @operator The deployment of web1 failed after 10m/);
    expect(world.text(failure)).toContain(
      "Server (2) · rack-06 (RCK0006) · failed: The disk is missing.",
    );
    expect(world.text(failure)).toContain("ERROR The deployment of web1 failed.");

    await world.operator2.click(card, "Retry");
    await world.pass("2m");
    expect(world.text(card)).toContain("Retrying");
    await world.pass("9m");
    expect(world.replies(card).at(-1)).toContain(
      "✅ @operator2 @operator The retry of web1 succeeded after 10m.",
    );
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([card]);
  });

  it("tells of a change of status in mid-run, and does not take an unknown one for the end", async () => {
    const world = await startWorld();
    await world.operator.run("deploy TwoServers --name web1");
    world.appliance.editDeployment("web1", (deployment) =>
      Object.assign(deployment, { status: "paused_for_tea" }),
    );
    await world.pass("10s");
    expect(world.replies(cardOf(world, "web1")).at(-1)).toBe("⏳ web1 is now: Paused for tea");
    await world.pass("11m");
    expect(world.replies(cardOf(world, "web1")).at(-1)).toContain("web1 is deployed");
  });

  it("is opened for a deployment from the web pages, even one that ends between sweeps", async () => {
    const world = await startWorld();
    world.appliance.startDeployment({ name: "slow", template: "OneServer", owner: "jdoe" });
    await world.pass("1m");
    expect(world.text(cardOf(world, "slow"))).toMatch(
      /Deploying.*Started on the appliance by jdoe/s,
    );
    world.appliance.startDeployment({ name: "quick", template: "OneServer" });
    await world.pass("1h");
    for (const name of ["slow", "quick"]) {
      expect(world.replies(cardOf(world, name)).at(-1)).toContain(
        `✅ ${name} is deployed. It took 10m.`,
      );
    }
  });

  it("stays quiet for one that had ended before the first start, until something happens", async () => {
    const world = await startWorld({
      before: ({ appliance }) =>
        appliance.startDeployment({ name: "running", template: "OneServer" }),
    });
    await world.restart();
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([cardOf(world, "running")]);

    world.appliance.teardownDeployment("build-farm");
    await world.pass("30s", "2m", "10m");
    const replies = world.replies(cardOf(world, "build-farm"));
    expect(replies[0]).toBe("⏳ A teardown of build-farm was started on the appliance.");
    expect(replies.join()).not.toContain("Deploying");
    expect(replies.at(-1)).toContain("build-farm is torn down and gone");
    expect(cardOf(world, "prod-db")).toBeUndefined();
  });

  it("tells of a new one, and not of an old one, though the list has never been whole", async () => {
    const fault = { kind: "malformed-row", row: "prod-db" };
    const world = await startWorld({
      before: ({ appliance }) => appliance.inject({ path: "/Deployment", fault }),
    });
    world.appliance.startDeployment({ name: "web1", template: "OneServer" });
    await world.pass("20m");
    expect(world.text(cardOf(world, "web1"))).toContain("Complete");

    world.appliance.clearFaults();
    await world.pass("1m");
    expect((await world.viewer.run("deployments")).text).toContain("7 deployments");
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([cardOf(world, "web1")]);
  });

  it("stays quiet too when the appliance was down at the first start", async () => {
    const world = await startWorld({ before: ({ appliance }) => appliance.unplug() });
    await world.appliance.plugIn();
    await world.pass("1m", "1m");
    expect((await world.viewer.run("deployments")).text).toContain("6 deployments");
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
  });

  it.each([
    ["a proxy's 404", [{ path: /Deployment\/\w/, fault: { kind: "proxy-404" } }]],
    [
      "a 404 and a short list",
      [
        { path: /Deployment\/\w/, fault: { kind: "proxy-404" } },
        { path: "/Deployment", fault: { kind: "missing-rows" } },
      ],
    ],
    ["a garbled row", [{ path: "/Deployment", fault: { kind: "malformed-row" } }]],
    ["an error page", [{ fault: { kind: "html" } }]],
  ])("does not take %s for a finished teardown", async (_, injections) => {
    const world = await startWorld();
    const card = await deployed(world, "web1");
    const request = await requested(world, "teardown web1");
    await world.approver.click(request, "Approve");
    for (const injection of injections) world.appliance.inject(injection);
    await world.pass("2m");
    expect(world.read(DEPLOYMENTS)).not.toMatch(/gone|Torn down|Done/);

    world.appliance.clearFaults();
    await world.pass("9m");
    expect(world.replies(card).at(-1)).toContain("web1 is torn down and gone");
    expect(world.text(request)).toContain("Done: Tear down web1");
  });

  it("says when a deployment vanishes without a teardown", async () => {
    const world = await startWorld();
    const card = await deployed(world, "web1");
    world.appliance.removeDeployment("web1");
    await world.pass("10s");
    expect(world.replies(card).at(-1)).toContain("@operator web1 is gone from the appliance");
    expect((await world.viewer.run("status web1")).text).toContain("no deployment named");
  });

  it("tells the requester once when a deployment vanishes in mid-run", async () => {
    const world = await startWorld();
    await world.operator.run("deploy TwoServers --name web1");
    await world.pass("1m");
    world.appliance.removeDeployment("web1");
    await world.pass("10s", "10s");
    const told = world.slack
      .thread(cardOf(world, "web1"))
      .filter(({ mentions }) => mentions.length > 0);
    expect(told.map(world.text)).toEqual([expect.stringContaining("web1 is gone")]);
  });

  it("does not take an idle status in mid-teardown for its end", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm");
    await world.approver.click(request, "Approve");
    world.skip("61s");
    for (const status of ["complete", "in_progress", "complete"]) {
      world.appliance.editDeployment("build-farm", (deployment) =>
        Object.assign(deployment, { status }),
      );
      await world.pass("10s");
      expect(world.text(cardOf(world, "build-farm"))).toContain("Tearing down");
    }
    await world.pass("10m");
    expect(world.read(DEPLOYMENTS)).not.toMatch(/still exists|was started on|is now/);
    expect(world.text(request)).toContain("Done: Tear down");
  });

  it("offers no Retry, which would rebuild, after a teardown that failed", async () => {
    const world = await startWorld({ appliances: { lab: { runMs: 36_000_000 } } });
    await world.approver.click(await requested(world, "teardown build-farm"), "Approve");
    await world.pass("61m");
    world.appliance.editDeployment("build-farm", (deployment) =>
      Object.assign(deployment, { status: "error" }),
    );
    await world.pass("3m");
    expect(world.read(DEPLOYMENTS)).toContain("@operator The teardown of build-farm failed");
    expect(world.read(DEPLOYMENTS)).not.toContain("[Retry]");
    expect(world.text(cardOf(world, "build-farm"))).toContain("[Tear down]");
  });

  it("sees no new run in an old log that the list did not show", async () => {
    const early = ({ deploymentDevice }) => {
      for (const row of deploymentDevice) row.statusStartTime = "2020-01-01 00:00:00 +0000";
    };
    const world = await startWorld({
      before: ({ appliance }) => appliance.editDeployment("build-farm", early),
    });
    world.appliance.editDeployment("build-farm", (deployment) =>
      Object.assign(deployment, { updatedDate: "2027-03-01T09:00:00.000+0000" }),
    );
    await world.pass("10s");
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
  });

  it("carries on after a restart, and tells of what ended meanwhile once", async () => {
    const world = await startWorld();
    await world.operator.run("deploy TwoServers --name web1");
    world.skip("30m");
    await world.restart();
    await world.restart();
    const [card, ...others] = world.slack.messages(DEPLOYMENTS);
    expect(others).toEqual([]);
    expect(world.replies(card).filter((reply) => reply.includes("@operator"))).toHaveLength(1);
  });

  it("lets no name, reason or log line mention anyone", async () => {
    const world = await startWorld();
    const name = "<!channel> <@U0ADMIN> @here";
    world.appliance.failNextDeployment("<!everyone> <!subteam^S0ONCALL>");
    world.appliance.startDeployment({ name, template: "OneServer", owner: "<!here>" });
    await world.pass("1m", "10m");
    await world.operator.run(`teardown "${name}" --reason <!channel> &lt;!here&gt;`);

    expect(world.read(DEPLOYMENTS)).toContain(`Approval needed: Tear down ${name}`);
    const mentioned = new Set(world.slack.allMessages().flatMap(({ mentions }) => mentions));
    expect([...mentioned].sort()).toEqual([
      "S0APPROVERS",
      USERS.approver,
      USERS.lead,
      USERS.operator,
    ]);
  });
});

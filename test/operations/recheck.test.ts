import { describe, expect, it } from "vitest";
import { APPROVER_GROUP, baseConfig, DEPLOYMENTS } from "../support/company.ts";
import { deployed, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const TEARDOWN = "teardown build-farm";
const edit =
  (change) =>
  ({ appliance }) =>
    appliance.editDeployment("build-farm", change);
const neighbour = { name: "neighbour", template: "EsxiCluster", finished: true };

const CHANGES = {
  "it was replaced by another of its name": ({ appliance }) => {
    appliance.removeDeployment("build-farm");
    appliance.startDeployment({ ...neighbour, name: "build-farm" });
  },
  "it was renamed": edit((deployment) => Object.assign(deployment, { deploymentName: "keep-me" })),
  "it gained a component": edit(({ serviceTemplate: { components } }) =>
    components.push({ ...components[0], id: "x" }),
  ),
  "a device changed": edit(({ deploymentDevice: [row] }) => Object.assign(row, { refId: "other" })),
  "its template changed": edit(({ serviceTemplate }) =>
    Object.assign(serviceTemplate, { originalTemplateId: "other" }),
  ),
  "its volume became shared": ({ appliance }) =>
    appliance.startDeployment({ ...neighbour, share: { with: "build-farm", types: ["STORAGE"] } }),
  "a run began": edit((deployment) => Object.assign(deployment, { status: "in_progress" })),
  "it became protected": (world) => world.restart({ protected: ["build-*"] }),
  "the config asks for more approvals": (world) =>
    world.restart({ approvals: { required: { teardown: 3 } } }),
  "the first voter lost the role a moment ago": ({ slack }) => slack.setGroup(APPROVER_GROUP, []),
  "the requester lost the role": (world) =>
    world.restart({ roles: { ...baseConfig().roles, operator: [] } }),
};

describe("a yes is bound to what was shown", () => {
  it.each(Object.keys(CHANGES))("so nothing is sent when %s", async (name) => {
    const world = await startWorld({ config: { approvals: { required: { teardown: 2 } } } });
    const request = await requested(world, TEARDOWN);
    await world.approver2.click(request, "Approve");
    world.skip("1s");
    await CHANGES[name](world);
    await world.approver.click(request, "Approve");
    await world.pass("1m");

    expect(sent(world.appliance)).toEqual([]);
    expect(world.text(request)).toMatch(/Stale: Tear down build-farm.*\[Request again\]/s);
    expect(world.read(DEPLOYMENTS)).toContain(
      "@operator The request to tear down build-farm is stale, so nothing was sent.",
    );
  });

  it("and a fresh request shows the new plan and starts with no votes", async () => {
    const world = await startWorld();
    const request = await requested(world, `${TEARDOWN} --reason tidy`);
    CHANGES["its volume became shared"](world);
    await world.approver.click(request, "Approve");
    await world.operator.click(request, "Request again");

    const fresh = world.text(world.find(DEPLOYMENTS, "Approval needed: Tear down build-farm\n"));
    expect(fresh).toMatch(/also used by neighbour.*Reason: tidy\nNeeds 1 approval/s);
    expect(sent(world.appliance)).toEqual([]);
  });

  it("also when the target changes while its neighbours are being read", async () => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN);
    const { requests } = world.appliance;
    requests.push = (call) => {
      if (call.path.endsWith("/Deployment")) {
        delete requests.push;
        CHANGES["it was renamed"](world);
      }
      return Array.prototype.push.call(requests, call);
    };
    await world.approver.click(request, "Approve");
    await world.pass("20s");
    expect(sent(world.appliance)).toEqual([]);
    expect(world.text(request)).toContain("Stale");
  });

  it("for a retry, to the servers that it would run again", async () => {
    const world = await startWorld({ config: { approvals: { required: { retry: 1 } } } });
    world.appliance.failNextDeployment();
    await deployed(world, "web1");
    const request = await requested(world, "retry web1");
    world.appliance.editDeployment("web1", ({ deploymentDevice: [row] }) =>
      Object.assign(row, { status: "error" }),
    );
    await world.approver.click(request, "Approve");
    expect(world.text(request)).toContain("Stale");
  });

  it("but not to timestamps, health, log lines or the order of rows", async () => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN);
    world.appliance.setHealth("0012345", "RED");
    world.appliance.editDeployment("build-farm", (deployment) => {
      Object.assign(deployment, {
        updatedDate: "2027-03-01T09:00:01.000+0000",
        deploymentHealthStatusType: "red",
      });
      deployment.jobDetails.push({ level: "INFO", message: "Inventory ran." });
      deployment.deploymentDevice.reverse()[0].statusMessage = "Checked.";
    });
    await world.approver.click(request, "Approve");
    expect(sent(world.appliance)).toHaveLength(1);
    expect(sent(world.appliance)[0].rawBody).toContain("Inventory ran.");
  });

  it.each([
    ["the appliance is down", ({ appliance }) => appliance.inject({ fault: { kind: "html" } })],
    [
      "its list is short",
      ({ appliance }) => appliance.inject({ path: "/Deployment", fault: { kind: "missing-rows" } }),
    ],
    [
      "a proxy answers 404",
      ({ appliance }) => appliance.inject({ path: /Deployment\/\w/, fault: { kind: "proxy-404" } }),
    ],
    [
      "Slack cannot confirm a role",
      ({ slack }) =>
        slack.inject({
          method: "usergroups.users.list",
          times: 99,
          fault: { kind: "http", status: 500 },
        }),
    ],
  ])("and while %s it waits, and says so once", async (_, breakIt) => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN);
    world.skip("1s");
    breakIt(world);
    await world.approver2.click(request, "Approve");
    await world.pass("20s", "20s");
    expect(sent(world.appliance)).toEqual([]);
    expect(
      world.read(DEPLOYMENTS).match(/@operator The request to tear down build-farm is on hold/g),
    ).toHaveLength(1);

    world.appliance.clearFaults();
    world.slack.clearFaults();
    await world.pass("20s", "20s");
    expect(sent(world.appliance)).toHaveLength(1);
  });
});

import { describe, expect, it } from "vitest";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { cardOf, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const onPost = (kind) => ({ method: "POST", path: "/Deployment", times: 1, fault: { kind } });

async function approveWith(world, fault) {
  const request = await requested(world, "teardown build-farm");
  world.appliance.inject({ method: "PUT", times: 1, fault });
  await world.approver.click(request, "Approve");
  return { request, id: world.text(request).match(/op-\w+/)[0] };
}

describe("when a reply is lost", () => {
  it.each(["lose-reply", "cut-off"])("a deploy is found by its marker after %s", async (kind) => {
    const world = await startWorld();
    world.appliance.inject(onPost(kind));
    expect((await world.operator.run("deploy TwoServers --name web1")).text).toContain("Started ");
    await world.pass("11m");
    expect(world.replies(cardOf(world, "web1")).at(-1)).toContain("@operator web1 is deployed");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("someone else's deployment of the same name is not adopted", async () => {
    const world = await startWorld();
    world.appliance.inject(onPost("reset"));
    expect((await world.operator.run("deploy TwoServers --name web1")).text).toContain(
      "will not send it again",
    );
    world.appliance.startDeployment({ name: "web1", template: "TwoServers", owner: "jdoe" });
    await world.pass("2m", "10m");
    expect(world.text(cardOf(world, "web1"))).toContain("Started on the appliance by jdoe");
    expect(world.read(DEPLOYMENTS)).toContain(
      "I cannot tell whether the request to deploy web1 was carried out",
    );
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("a teardown is followed to its end, and the old status is not taken for it", async () => {
    const world = await startWorld();
    const { request } = await approveWith(world, { kind: "lose-reply" });
    await world.pass("10s");
    expect(world.text(request)).toContain("Sending: Tear down");
    await world.restart();
    await world.pass("1m");
    expect(world.text(request)).toContain("Running: Tear down");
    await world.pass("10m");
    expect(world.text(request)).toContain("Done: Tear down");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it.each([{ kind: "reset" }, { kind: "status", status: 500 }])(
    "a change that left no sign ($kind) is unknown, keeps its lock, and waits for an admin",
    async (fault) => {
      const world = await startWorld();
      const { request, id } = await approveWith(world, fault);
      await world.pass("2m", "1d");
      const notice = world.slack.thread(request).at(-1);
      expect(world.text(notice)).toContain(`/asm resolve ${id}`);
      expect(notice.mentions).toEqual([USERS.operator, USERS.admin]);
      expect((await world.operator2.run("teardown build-farm")).text).toContain("(unknown)");
      expect((await world.operator.run(`resolve ${id}`)).text).toContain("needs the admin role");

      await world.admin.run(`resolve ${id} --as failed --dry-run`);
      await world.admin.click(
        (await world.admin.run(`resolve ${id}`)).message,
        "It did not happen",
      );
      expect(world.text(request)).toMatch(/Failed: Tear down.*Resolved by @admin/s);
      expect((await world.admin.run(`resolve ${id} --as succeeded`)).text).toContain(
        "nothing to resolve",
      );
      expect((await world.operator2.run("teardown build-farm")).text).toContain(
        "waits for 1 approval",
      );
      expect(sent(world.appliance)).toHaveLength(1);
    },
  );

  it("an unknown operation stays under observation, and settles by itself", async () => {
    const world = await startWorld();
    const { request } = await approveWith(world, { kind: "lose-reply" });
    await world.appliance.unplug();
    await world.pass("2m");
    expect(world.text(request)).toContain("Outcome unknown");
    await world.appliance.plugIn();
    await world.pass("20m");
    expect(world.text(request)).toMatch(/Done: Tear down.*never saw the teardown run/s);
    expect(world.replies(cardOf(world, "build-farm")).at(-1)).toMatch(
      /@operator build-farm is gone.*may still be running/,
    );
  });

  it("an unknown teardown does not claim someone else's retry", async () => {
    const world = await startWorld();
    const { request } = await approveWith(world, { kind: "reset" });
    await world.pass("5m");
    world.appliance.retryDeployment("build-farm");
    await world.pass("2m");
    expect(world.text(request)).toContain("Outcome unknown");
    expect(world.text(cardOf(world, "build-farm"))).toContain("In progress");
  });

  it("a definite refusal is a failure, and a later run is not put down to it", async () => {
    const world = await startWorld();
    await approveWith(world, { kind: "status", status: 409, message: "It is locked." });
    expect(world.read(DEPLOYMENTS)).toMatch(
      /@operator Tearing down build-farm failed\. The appliance refused it.*It is locked/,
    );
    world.appliance.teardownDeployment("build-farm");
    await world.pass("2m");
    expect(world.read(DEPLOYMENTS)).toContain("was started on the appliance");
  });

  it("an expired key costs a login, and the change is applied once", async () => {
    const world = await startWorld();
    await approveWith(world, { kind: "status", status: 401 });
    expect(sent(world.appliance).map(({ applied }) => applied)).toEqual([false, true]);
  });
});

import { describe, expect, it, vi } from "vitest";
import { intoBatches } from "../../src/commands/firmware/pick.ts";
import { follow } from "../../src/operations/follow.ts";
import { recheck } from "../../src/operations/recheck.ts";
import { sendOnce } from "../../src/operations/send.ts";
import { startConsole } from "../support/console.ts";
import { requested, sent } from "../support/steps.ts";

const COMMAND = "firmware update --compliance noncompliant --free --batch 2";
const BATCHES = [["rack-08", "rack-09"], ["rack-10", "rack-11"], ["rack-12"]];

/** Five free servers are behind, and the first of their three batches has been sent. */
async function rollingOut(command = COMMAND, options = {}) {
  const { world, lab, ask } = await startConsole(options);
  for (const name of BATCHES.flat()) lab.editDevice(name, { compliance: "NONCOMPLIANT" });
  const card = await requested(world, command, world.admin);
  const plan = world.text(card);
  expect(sent(lab)).toEqual([]);
  await world.approver.click(card, "Approve");
  const { services } = world.bot;
  const [{ id }] = await services.store.operations.open();
  return {
    ...{ world, lab, ask, card, plan },
    stored: () => world.bot.services.store.operations.get(id),
    /** The names in each update that reached the appliance. */
    flashed: () =>
      sent(lab).map(({ body }) =>
        lab
          .devices()
          .filter(({ refId }) => JSON.stringify(body).includes(refId))
          .map(({ displayName }) => displayName),
      ),
    /** Lets the batch end, and the next be sent. */
    turn: () => world.pass("11m", "10s"),
    last: () => world.replies(card).at(-1),
  };
}

/** A deploy from the web pages, which knows nothing of the bot's locks. */
function putToUse(lab, name, server) {
  const { refId, serviceTag } = lab.device(server);
  lab.startDeployment({ name, template: "OneServer", finished: true });
  lab.editDeployment(name, (each) =>
    Object.assign(each.deploymentDevice[0], { refId, serviceTag }),
  );
}

describe("a firmware update by filter", () => {
  it("has one plan and one yes, and sends each batch once, across restarts", async () => {
    const { world, card, plan, flashed, turn, last } = await rollingOut();
    expect(plan).toMatch(
      /Batch 2 of 3\n• rack-10 \(RCK0010\): not compliant as of the request\n• rack-11/,
    );
    await world.restart();
    await world.pass("5m");
    expect(flashed()).toEqual(BATCHES.slice(0, 1));
    await world.pass("6m");
    await world.restart();
    await world.pass("10s");
    expect(flashed()).toEqual(BATCHES.slice(0, 2));
    expect(world.text(card)).toContain("batch 2 of 3");
    await turn();
    await turn();
    expect(flashed()).toEqual(BATCHES);
    expect(last()).toContain("Updated the firmware of 5 devices. All 3 batches are done.");
    const outcomes = (await world.audit()).map(({ outcome }) => outcome);
    expect(outcomes.filter((each) => each === "approved")).toHaveLength(1);
    expect(outcomes).toContain("finished batch 2 of 3");
  });

  it("stops at the first failure, and says what is left", async () => {
    const { lab, flashed, turn, last, stored } = await rollingOut();
    lab.failNextFirmwareUpdate("The image was rejected.");
    for (const _ of BATCHES) await turn();
    expect(flashed()).toEqual(BATCHES.slice(0, 2));
    expect((await stored()).state).toBe("failed");
    expect(last()).toContain("That was batch 2 of 3, and no later one was sent.");
    expect(last()).toContain("rack-10 (RCK0010) failed: The image was rejected.");
  });

  it.each([
    ["--free", "web1", "rack-11 is not free: web1 uses it."],
    ["--type rack-server", "web1", "It would now touch web1."],
    ["--type rack-server", "prod-web", "prod-web is protected"],
  ])("with %s, spares a server that %s has taken since", async (filter, name, words) => {
    const command = `firmware update --compliance noncompliant ${filter} --batch 2`;
    const { lab, flashed, turn, last } = await rollingOut(command);
    putToUse(lab, name, "rack-11");
    await turn();
    expect(flashed()).toEqual(BATCHES.slice(0, 1));
    expect(last()).toContain(words);
    expect(last()).toContain("1 of 3 batches");
    expect(last()).not.toMatch(/nothing was sent/i);
  });

  it("sends no batch whose devices or catalog are no longer as they were approved", async () => {
    const { world, lab, stored } = await rollingOut();
    const { services } = world.bot;
    world.skip("11m");
    const between = await follow(services, await stored());
    const stale = (words) => ({ verdict: "stale", why: expect.stringContaining(words) });
    const { state } = lab.device("rack-11");
    for (const [now, words] of [
      ["UPDATING", "rack-11 is being updated"],
      ["UNMANAGED", "rack-11 is no longer managed"],
      ["DEPLOYING", "rack-11 is no longer free"],
    ]) {
      lab.setDeviceState("rack-11", now);
      expect(await recheck(services, between)).toEqual(stale(words));
    }
    lab.setDeviceState("rack-11", state);
    expect((await recheck(services, between)).verdict).toBe("send");

    const items = [{ name: "Another catalog", isDefault: true }];
    const { firmware } = services.appliances[0].client;
    vi.spyOn(firmware, "repositories").mockResolvedValueOnce({ items });
    expect(await recheck(services, between)).toEqual(stale("has changed on the appliance"));
    lab.removeDevice("rack-11");
    expect(await recheck(services, between)).toEqual(stale("has left the inventory"));
  });

  it("waits out a freeze, skips what is compliant by then, and can be stopped", async () => {
    const { world, lab, card, flashed, turn, last, stored } = await rollingOut();
    await world.oncall.run("freeze --for 1h --reason demo");
    await turn();
    expect(last()).toContain("waits for a freeze to end");
    expect(flashed()).toHaveLength(1);
    lab.editDevice("rack-10", { compliance: "COMPLIANT" });
    await world.pass("1h");
    expect(flashed()).toEqual([BATCHES[0], ["rack-11"]]);

    const stop = "Stop after this batch";
    expect((await world.operator.click(card, stop)).text).toContain("Only the requester");
    expect((await world.admin.click(card, stop)).text).toContain("will finish batch 2 of 3");
    await turn();
    expect(flashed()).toHaveLength(2);
    expect((await stored()).state).toBe("withdrawn");
    expect(last()).toContain("It stopped after 2 of 3 batches, and the rest was not sent.");
  });

  it("goes on after a lost reply, but not after a request that never showed", async () => {
    const { lab, flashed, turn, stored } = await rollingOut();
    lab.inject({ method: "PUT", fault: { kind: "lose-reply" } });
    await turn();
    lab.clearFaults();
    lab.inject({ method: "PUT", fault: { kind: "reset" } });
    for (const _ of BATCHES) await turn();
    expect(flashed()).toHaveLength(3);
    expect(lab.writes()).toHaveLength(2);
    expect(await stored()).toMatchObject({ state: "unknown", batchesDone: 2 });
  });

  it("does not send a batch again that a restored store has forgotten", async () => {
    const { world, lab, flashed, turn, stored } = await rollingOut();
    const restore = await world.backUp();
    lab.failNextFirmwareUpdate();
    await turn();
    await turn();
    await restore();
    await turn();
    expect(flashed()).toEqual(BATCHES.slice(0, 2));
    expect(await stored()).toMatchObject({ state: "stale", isInDoubt: true });
  });

  it("ignores a slow replica that is still at an earlier batch", async () => {
    const { world, flashed, turn, stored } = await rollingOut();
    const { services } = world.bot;
    const atFirst = await stored();
    world.skip("11m");
    const between = await follow(services, atFirst);
    const check = await recheck(services, between);
    await world.pass("10s");
    expect(await follow(services, atFirst)).toMatchObject({ state: "running", batchesDone: 1 });

    world.skip("11m");
    await follow(services, await stored());
    await sendOnce(services, between, check, { isAwaited: false });
    expect(flashed()).toEqual(BATCHES.slice(0, 2));
    await turn();
    expect(flashed()).toEqual(BATCHES);
  });

  it("ends where an admin resolves it, and does not pass for whole", async () => {
    const { ask, flashed, turn, last, stored } = await rollingOut();
    await ask(`resolve ${(await stored()).id} --as succeeded --reason I looked`);
    await turn();
    expect(flashed()).toHaveLength(1);
    expect(last()).toContain("I looked. That was batch 1 of 3, and no later one was sent.");
  });

  it("does not go on hours after a batch has ended", async () => {
    const { world, flashed, last } = await rollingOut();
    await world.pass("9h", "10s");
    expect(flashed()).toHaveLength(1);
    expect(last()).toContain("the rest needs a fresh yes");
  });

  it("refuses what is unclear, or picks nothing", async () => {
    const { lab, refused } = await startConsole();
    await refused({
      "firmware update": "Give either the name",
      "firmware update rack-11 --free": "Give either the name",
      "firmware update --batch 2": "Give either the name",
      "firmware update --free --batch 0": "from 1 to 40",
      "firmware update --health red": "No device matches that",
      "firmware update --compliance compliant": "none that is managed and behind",
    });
    lab.inject({ path: "/ManagedDevice", fault: { kind: "missing-rows", rows: ["RCK0011"] } });
    await refused({ [COMMAND]: "came back incomplete" });
  });

  it("puts servers first, and any other device in a batch of its own", () => {
    const types = { a: "dellswitch", b: "rack_server", c: "dellswitch", d: "blade_server" };
    const devices = Object.entries(types).map(([id, type]) => ({ id, type }));
    expect(intoBatches(devices, 4)).toEqual([["b", "d"], ["a"], ["c"]]);
  });
});

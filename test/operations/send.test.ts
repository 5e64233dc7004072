import { describe, expect, it } from "vitest";
import { requestAgain } from "../../src/commands/approvals/requester.ts";
import { follow } from "../../src/operations/follow.ts";
import { moveIf } from "../../src/operations/move.ts";
import { recheck } from "../../src/operations/recheck.ts";
import { sendOnce } from "../../src/operations/send.ts";
import { carryOut } from "../../src/operations/way.ts";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

/** A teardown that has passed its last check. Each test acts in the gap between that and `send`. */
async function checked() {
  const world = await startWorld();
  const { services } = world.bot;
  const card = await requested(world, "teardown build-farm --at in 1h");
  await world.approver.click(card, "Approve");
  world.skip("1h");
  const [operation] = await services.store.operations.open();
  const check = await recheck(services, operation);
  expect(check.verdict).toBe("send");
  const send = (instead) => {
    if (instead) check.planned.proposal.send = instead;
    return sendOnce(services, operation, check, { isAwaited: false });
  };
  const settle = (state) => moveIf(services, operation.id, () => true, { state });
  return { world, services, card, operation, send, settle };
}

describe("a change that has passed its last check", () => {
  it("goes once, however many have checked it, and cannot be withdrawn then", async () => {
    const { world, card, send } = await checked();
    const asShown = { ...card };
    await Promise.all([send(), send()]);
    expect(sent(world.appliance)).toHaveLength(1);
    expect((await world.operator.click(asShown, "Withdraw")).text).toContain("no longer open");
  });

  it.each([
    ["denied", (world, card) => world.approver2.click(card, "Deny")],
    ["withdrawn", (world, card) => world.operator.click(card, "Withdraw")],
    ["expired", (world) => world.skip("4h")],
  ])("does not go if it is %s meanwhile", async (state, meanwhile) => {
    const { world, card, send } = await checked();
    await meanwhile(world, card);
    await send();
    await world.sweep();
    expect(sent(world.appliance)).toEqual([]);
    expect(world.text(card).toLowerCase()).toContain(`${state}: tear down`);
  });

  it("waits if a freeze begins meanwhile", async () => {
    const { world, send } = await checked();
    await world.oncall.run("freeze --for 1h --reason audit");
    expect(await send()).toMatchObject({ state: "approved", isFrozen: true });
    expect(sent(world.appliance)).toEqual([]);
  });

  it("is not called failed for a reply that the bot chokes on", async () => {
    const { send } = await checked();
    expect((await send(() => Promise.reject(new Error("Odd")))).state).toBe("sending");
  });

  it("becomes unknown if the appliance accepts it and then shows nothing", async () => {
    const { world, card, send } = await checked();
    await send(async () => ({ state: "running" }));
    await world.pass("11m");
    expect(world.replies(card).at(-1)).toContain("accepted it, but shows no sign");
  });

  it("keeps its end, whatever a slow reply or a slow look says afterwards", async () => {
    const { services, operation, send, settle } = await checked();
    const whileSending = { ...operation, state: "sending", sentAt: 0 };
    const slowly = () => settle("failed").then(() => ({ state: "running" }));
    expect((await send(slowly)).state).toBe("failed");
    expect((await follow(services, whileSending)).state).toBe("failed");
  });
});

it("a request that still lacks its votes is not even checked", async () => {
  const world = await startWorld();
  const { services } = world.bot;
  await requested(world, "teardown build-farm");
  const [operation] = await services.store.operations.open();
  const calls = world.appliance.requests.length;
  await carryOut(services, operation);
  expect(world.appliance.requests).toHaveLength(calls);
});

it("a run between the plan and the sending is not taken for the change", async () => {
  const world = await startWorld();
  await world.operator.run("scale build-farm --add Host --at in 1h");
  world.appliance.retryDeployment("build-farm");
  world.appliance.inject({ method: "PUT", fault: { kind: "reset" } });
  await world.pass("30m", "31m", "5m");
  expect(world.read(DEPLOYMENTS)).toContain("I cannot tell whether the request to add a server");
});

describe("Request again", () => {
  async function stale() {
    const world = await startWorld();
    const card = await requested(world, "teardown build-farm --at in 1d");
    const [{ id, dueAt }] = await world.bot.services.store.operations.open();
    await world.pass("5h");
    return { world, card, id, dueAt, ...world.bot.services };
  }

  it("keeps the time that the change was for", async () => {
    const { world, card, dueAt, store } = await stale();
    await world.operator.click(card, "Request again");
    expect(await store.operations.open()).toMatchObject([{ dueAt }]);
  });

  it("works once, even if another click comes and goes while this one plans", async () => {
    const { world, card, id, store } = await stale();
    const once = async (change) => {
      await world.operator2.click(card, "Request again");
      await world.operator2.click(world.find(DEPLOYMENTS, "Approval needed"), "Withdraw");
      return store.transaction(change);
    };
    const call = { user: USERS.operator, origin: {}, concerns() {}, once };
    await expect(requestAgain.run(world.bot.services, call, id)).rejects.toThrow("just requested");
  });
});

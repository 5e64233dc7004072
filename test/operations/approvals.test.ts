import { describe, expect, it } from "vitest";
import { APPROVER_GROUP, baseConfig, DEPLOYMENTS, USERS } from "../support/company.ts";
import { deployed, requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const TEARDOWN = "teardown build-farm";
const needing = (teardown) => ({ config: { approvals: { required: { teardown } } } });
const lastReply = (world) => world.slack.allMessages().findLast(({ threadTs }) => threadTs);

describe("an approval request", () => {
  it("is a card of its own, linked both ways with the thread, and mentions the approvers and the owner", async () => {
    const world = await startWorld();
    const card = await deployed(world, "web1");
    await world.operator2.click(card, "Tear down");

    const request = world.find(DEPLOYMENTS, "Approval needed: Tear down web1\n");
    expect(request.threadTs).toBeUndefined();
    expect(JSON.stringify(request.blocks)).toContain(card.permalink);
    for (const each of [card, world.slack.thread(card).at(-1)])
      expect(JSON.stringify(each.blocks)).toContain(request.permalink);
    expect(request.mentions).toEqual(
      expect.arrayContaining([USERS.approver, APPROVER_GROUP, USERS.operator]),
    );
    expect((await world.viewer.run("requests")).text).toMatch(
      /Tear down web1 · 0 of 1 approval.*@operator2/,
    );
  });

  it("needs N distinct approvers, and shows who asked, why, who voted and when", async () => {
    const world = await startWorld(needing(2));
    const request = await requested(world, `${TEARDOWN} --reason we moved out`);
    await world.pass("5m");
    await world.approver.click(request, "Approve");
    expect((await world.approver.click(request, "Approve")).text).toContain("voted already");
    expect((await world.approver.click(request, "Deny")).text).toContain("voted already");
    expect(world.text(request)).toContain("Needs 1 more approval");
    expect(sent(world.appliance)).toEqual([]);

    await world.approver2.click(request, "Approve");
    expect(sent(world.appliance)).toHaveLength(1);
    expect(world.text(request)).toMatch(
      /Requested by @operator 2027-03-01 09:00 UTC\nReason: we moved out\n👍 Approved by @approver 2027-03-01 09:05 UTC\n👍 Approved by @approver2/,
    );
    expect(lastReply(world).mentions).toContain(USERS.operator);
  });

  it("explains to anyone else in private, leaves the card alone, and audits each click", async () => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN, world.lead);
    const before = structuredClone(request);
    const others = [
      world.lead,
      world.admin,
      world.operator,
      world.viewer,
      world.guest,
      world.stranger,
    ];
    for (const person of others) {
      for (const label of ["Approve", "Deny"]) {
        const { text, message } = await person.click(request, label);
        expect(text).toMatch(
          person === world.lead ? /your own request/ : /needs the approver role/,
        );
        expect(message.onlyFor).toBe(person.id);
      }
    }
    expect((await world.operator.click(request, "Withdraw")).text).toContain(
      "Only the requester or an admin",
    );
    expect(request).toEqual(before);
    expect(sent(world.appliance)).toEqual([]);
    const refusals = (await world.audit()).filter(
      ({ outcome }) => outcome === "refused (forbidden)",
    );
    expect(refusals.map(({ target }) => target)).toEqual(Array(13).fill("build-farm"));
  });

  it("ends at one Deny, to which its author can add a reason", async () => {
    const world = await startWorld(needing(2));
    const request = await requested(world, TEARDOWN);
    const open = structuredClone(request);
    await world.approver.click(request, "Approve");
    const { message } = await world.approver2.click(request, "Deny");
    expect(world.text(lastReply(world))).toContain(
      "@operator The request to tear down build-farm was denied by @approver2",
    );
    expect((await world.lead.click(open, "Approve")).text).toContain("no longer open");
    expect((await world.approver.click(request, "Add a reason")).text).toContain(
      "Only the approver who denied",
    );

    await world.approver2.click(message, "Add a reason");
    await world.approver2.fill("Reason", "CI runs on it");
    await world.approver2.submit({ twice: true });
    expect(world.text(request)).toMatch(/Denied: Tear down.*Why not: CI runs on it/s);
    expect(lastReply(world).mentions).toContain(USERS.operator);
    expect(
      world
        .read(DEPLOYMENTS)
        .match(
          /@operator Why @approver2 denied the request to tear down build-farm: CI runs on it/g,
        ),
    ).toHaveLength(1);
    expect(sent(world.appliance)).toEqual([]);
  });

  it("no longer says what will be destroyed once it is over", async () => {
    const world = await startWorld();
    const denied = await requested(world, TEARDOWN);
    expect(world.text(denied)).toMatch(
      /build-farm\n⚠️ The servers are wiped.*\nWill be destroyed\n/,
    );
    await world.approver.click(denied, "Deny");
    expect(world.text(denied)).toContain("build-farm\nNothing was sent.\nWas to be destroyed\n");

    const done = await requested(world, TEARDOWN);
    await world.approver.click(done, "Approve");
    await world.pass("10s", "11m");
    expect(world.text(done)).toMatch(/^✅ Done: Tear down build-farm\nDestroyed\n• Server/);
  });

  it("can be withdrawn by the requester, which frees the deployment", async () => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN);
    const open = structuredClone(request);
    expect((await world.operator2.run("scale build-farm --add Host")).text).toContain(
      "@operator already holds build-farm with Tear down build-farm (awaiting approval)",
    );
    await world.operator.click(request, "Withdraw");
    expect(world.text(lastReply(world))).toContain(
      "@operator withdrew the request to tear down build-farm.",
    );
    await world.approver.click(open, "Approve");
    expect(sent(world.appliance)).toEqual([]);
    expect((await world.operator2.run(TEARDOWN)).text).toContain("waits for 1 approval");
  });

  it("reminds once, then expires and offers a fresh one", async () => {
    const world = await startWorld();
    const request = await requested(world, TEARDOWN);
    await world.pass("2h 59m");
    expect(world.replies(request)).toEqual([]);
    await world.pass("1m", "10m", "10m");
    expect(world.read(DEPLOYMENTS).match(/still waits for approval/g)).toHaveLength(1);
    expect(lastReply(world).mentions).toContain(USERS.approver);

    world.skip("40m");
    expect((await world.approver.click(request, "Approve")).text).toContain("its state is expired");
    await world.sweep();
    const notice = lastReply(world);
    expect(world.text(notice)).toContain("@operator The request to tear down build-farm expired");
    expect((await world.viewer.click(notice, "Request again")).text).toContain(
      "needs the operator role",
    );
    expect((await world.operator.click(notice, "Request again")).text).toContain(
      "waits for 1 approval",
    );
    expect((await world.operator.click(notice, "Request again")).text).toContain(
      "requested again already",
    );
    expect(sent(world.appliance)).toEqual([]);
  });

  it.each([
    ["no approvers", [], 1, "the config has 0 approvers."],
    ["only the requester", [USERS.lead], 1, "0 approvers besides you"],
    [
      "too few",
      [USERS.lead, USERS.approver2, APPROVER_GROUP],
      2,
      "needs 2 approvals, but the config has 1 approver",
    ],
  ])("is refused at once with %s", async (_, approver, teardown, cause) => {
    const roles = { ...baseConfig().roles, approver };
    const world = await startWorld({ config: { roles, approvals: { required: { teardown } } } });
    expect((await world.lead.run(TEARDOWN)).text).toContain(cause);
    expect(world.slack.messages(DEPLOYMENTS)).toEqual([]);
  });

  it("for a scale-down follows the count for teardowns", async () => {
    const world = await startWorld(needing(2));
    expect((await world.operator.run("scale build-farm --remove VM")).text).toContain(
      "waits for 2 approvals",
    );
  });
});

describe("one call reaches the appliance", () => {
  it("from several clicks at once, each delivered twice", async () => {
    const world = await startWorld();
    const request = structuredClone(await requested(world, TEARDOWN));
    const approvers = [world.approver, world.approver2, world.lead];
    const clicks = await Promise.all(
      approvers.map((each) => each.click(request, "Approve", { twice: true })),
    );
    await world.pass("10s", "11m");
    expect(clicks.map(({ text }) => text.includes("You approved")).sort()).toEqual([
      false,
      false,
      true,
    ]);
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it("from two requests at once, where none needs approval", async () => {
    const world = await startWorld(needing(0));
    const answers = await Promise.all([
      world.operator.run(TEARDOWN),
      world.operator2.run(TEARDOWN),
    ]);
    expect(answers.filter(({ text }) => text.includes("already holds build-farm"))).toHaveLength(1);
    expect(sent(world.appliance)).toHaveLength(1);
  });
});

import { describe, expect, it } from "vitest";
import { message } from "../../src/slack/message.ts";
import { ALERTS, USERS } from "../support/company.ts";
import { alert, logged, texts } from "../support/fault-steps.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const DEPLOY = "deploy OneServer --name web1";
const toOperator = ({ slack }) => slack.directMessages(USERS.operator).map(slack.textOf);
const toldTo = ({ slack }, user) => slack.ephemeralMessages(user).map(slack.textOf);

/** What a process leaves behind when it dies after acknowledging a command. */
async function leftBehind(answer) {
  const world = await startWorld();
  const { inbox } = world.bot.services.store;
  const origin = { surface: "command" };
  const job = { type: "command", key: "k", user: USERS.operator, origin, text: DEPLOY };
  await inbox.add(job, world.now());
  if (answer) await inbox.recordAnswer(job.key, message(answer));
  return world;
}

describe("a command that was acknowledged before a crash", () => {
  it("is carried out once, when its claim has run out", async () => {
    const world = await leftBehind();
    await world.pass("3s");
    expect(sent(world.appliance)).toEqual([]);
    await world.pass("2s", "10s");
    expect(sent(world.appliance)).toHaveLength(1);
    expect(toOperator(world)).toEqual([expect.stringContaining("Started ")]);
  });

  it("is only answered if it had taken effect", async () => {
    const world = await leftBehind("It was accepted");
    await world.pass("1h", "10s");
    expect(sent(world.appliance)).toEqual([]);
    expect(toOperator(world)).toEqual(["It was accepted"]);
  });

  it("is refused when it has grown too old", async () => {
    const world = await leftBehind();
    await world.pass("16m", "10s");
    expect(sent(world.appliance)).toEqual([]);
    expect(toOperator(world)).toEqual([expect.stringContaining("so I did nothing")]);
  });

  it.each([
    ["-1h", 0, "so I did nothing"],
    ["1h", 0, "so I did nothing"],
    ["-30s", 1, "Started "],
  ])("is settled within seconds when the clock has jumped %s", async (jump, writes, answer) => {
    const world = await leftBehind();
    world.jump(jump);
    await world.pass("1s", "4s");
    expect(sent(world.appliance)).toHaveLength(writes);
    expect(toOperator(world)).toEqual([expect.stringContaining(answer)]);
  });

  it("is left to a replica that still renews its claim, whatever its clock says", async () => {
    const world = await leftBehind();
    for (let second = 0; second < 8; second++) {
      await world.bot.services.store.inbox.claim(["k"], world.now() - 600_000);
      await world.pass("1s");
    }
    expect(sent(world.appliance)).toEqual([]);
    expect(toOperator(world)).toEqual([]);
  });

  it("stays refused if it had been, even though it would now succeed", async () => {
    const world = await startWorld();
    const { inbox } = world.bot.services.store;
    const refusal = { kind: "status", status: 400 };
    world.appliance.inject({ method: "GET", fault: refusal });
    const mend = await world.database.fail("update of data", "inbox");
    expect((await world.operator.run(DEPLOY)).text).toContain("cannot look up templates");
    expect(await inbox.unfinished()).toHaveLength(1);
    await world.bot.stop();
    await mend();
    world.appliance.clearFaults();
    await world.restart();
    await world.pass("10s");
    expect(sent(world.appliance)).toEqual([]);
  });
});

describe("when the store cannot be written", () => {
  it("a change is refused aloud, and reads go on", async () => {
    const world = await startWorld();
    await world.database.fail("insert", "inbox");
    expect((await world.operator.run(DEPLOY)).text).toContain("my database is failing");
    expect((await world.operator.run("deployments")).text).toContain("prod-db");
    expect(sent(world.appliance)).toEqual([]);
    expect(logged(world, "error")[0].err.message).toContain("disk is full");
  });

  it("an approved teardown is not sent until `sending` is on record", async () => {
    const world = await startWorld();
    const request = await requested(world, "teardown build-farm");
    world.appliance.inject({ method: "GET", fault: { kind: "status", status: 400 } });
    await world.approver.click(request, "Approve");
    world.appliance.clearFaults();
    const mend = await world.database.fail("insert", "audit");
    await world.pass("20s");
    expect(sent(world.appliance)).toEqual([]);
    expect(logged(world, "error").at(-1).err.message).toContain("disk is full");
    await mend();
    await world.pass("1s", "20s");
    expect(sent(world.appliance)).toHaveLength(1);
  });

  it.each([
    ["insert", 0],
    ["update", 0],
    ["delete", 1],
  ])("an alert is neither lost nor doubled by a failing %s", async (verb, posted) => {
    const world = await startWorld();
    const mend = await world.database.fail(verb, "outbox");
    await alert(world, "RED");
    await world.pass("1m");
    expect(texts(world, ALERTS)).toHaveLength(posted);
    expect(logged(world, "error")).not.toEqual([]);
    await mend();
    await world.pass("1m");
    expect(texts(world, ALERTS)).toHaveLength(1);
  });

  it("an answer that could not be ticked off is not given again", async () => {
    const world = await startWorld();
    const mend = await world.database.fail("update of data", "inbox");
    await world.operator.run(DEPLOY);
    await world.pass("10s");
    await mend();
    await world.pass("10s", "10s");
    expect(toldTo(world, USERS.operator)).toHaveLength(1);
    expect(await world.bot.services.store.inbox.unfinished()).toEqual([]);
  });
});

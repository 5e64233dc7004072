import fc from "fast-check";
import { expect, it } from "vitest";
import { DEFAULT_SCOPES } from "../../../src/simulator/slack/workspace/workspace.ts";
import { ALERTS, DEPLOYMENTS, workspace } from "../../support/company.ts";
import { cardOf, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

async function deployed(options) {
  const world = await startWorld(options);
  await world.operator.run("deploy OneServer --name web1 --ttl 3d --on lab");
  await world.pass("10s", "11m");
  const { store } = world.bot.services;
  const under = (thread) => (person, text, options) =>
    person.say(`@asm-bot ${text}`, { thread, ...options });
  const web1 = async () =>
    (await store.deployments.list("lab")).find(({ name }) => name === "web1");
  const card = cardOf(world, "web1");
  return { world, store, card, under, tell: under(card), web1 };
}

it("a deployment's thread takes commands about it, with the same roles and audit, once", async () => {
  const { world, card, tell, web1 } = await deployed({ appliances: { lab: {}, other: {} } });
  const { operator, viewer } = world;
  await operator.run("deploy OneServer --name web1 --on other");
  const logs = await tell(viewer, "logs");
  expect(logs.text).toBe((await viewer.run("logs web1 --on lab")).text);
  expect(logs.message).toMatchObject({ onlyFor: viewer.id, threadTs: card.ts });
  expect((await tell(viewer, "")).text).toContain("Complete");
  expect((await tell(viewer, "status build-farm --on lab")).text).toContain("EsxiCluster");
  expect((await tell(viewer, "logs, thanks")).text).toBe(logs.text);
  expect((await tell(operator, "try again")).text).toContain("To run it again, say retry.");
  expect((await tell(operator, "can I have 2 more days?")).text).toContain("say extend");
  await tell(viewer, "status --share");
  expect(world.replies(card).at(-1)).toContain("OneServer");

  const { endsAt } = (await web1()).lease;
  expect((await tell(viewer, "extend --by 2d")).text).toContain("needs the operator role");
  expect((await world.audit()).at(-1)).toMatchObject({
    actor: viewer.id,
    action: "extend",
    outcome: "refused (forbidden)",
    channel: DEPLOYMENTS,
  });
  expect((await tell(operator, "extend --by 2d", { retries: 3 })).answers).toHaveLength(1);
  expect((await web1()).lease.endsAt - endsAt).toBe(2 * 86_400_000);
  expect((await world.audit()).at(-1)).toMatchObject({ actor: operator.id, target: "web1" });
});

it("an edit, a bot, a passing mention, a question and a no change nothing", async () => {
  const users = [...workspace().users, { id: "U0ROBOT", name: "robot", bot: true }];
  const { world, store, card, tell, web1 } = await deployed({ slack: { users } });
  const { admin, slack } = world;
  const before = [await web1(), sent(world.appliance).length];

  const heard = (await world.audit()).length;
  const said = await slack.as(admin.id).say("soon", { thread: card });
  await said.edit("@asm-bot teardown");
  await (await slack.as(admin.id).dm("version")).edit("teardown web1");
  const robot = await slack.as("U0ROBOT").say("@asm-bot teardown", { thread: card });
  await world.bot.settle();
  expect([said.answers, robot.answers]).toEqual([[], []]);
  expect((await world.audit()).slice(heard).map(({ action }) => action)).not.toContain("teardown");

  for (const text of [
    "don't @asm-bot teardown",
    "> @asm-bot teardown",
    "@operator teardown, says @asm-bot",
  ])
    expect((await admin.say(text, { thread: card })).text).toContain("start with my name");
  expect((await tell(admin, "teardown --reason replaced build-farm")).text).toContain(
    "whether you mean build-farm",
  );
  const prying = await tell(world.guest, "teardown --reason replaced build-farm");
  expect(prying.text).toContain("needs the operator role");
  await tell(admin, "forget it");
  await tell(admin, "teardown --reason is it safe?!");
  expect((await tell(admin, "thanks!")).answers).toEqual([]);
  await tell(admin, "teardown --reason done, or is it?");

  const order = fc.constantFrom(
    "teardown",
    "teardown it",
    "extend 2d",
    "silence for 2h",
    "ack",
    "retry",
  );
  const doubt = fc.constantFrom(
    "_?",
    "_ ?",
    "should I _",
    "don't _",
    "do not _",
    "never _",
    "_ not yet",
    "_ - no, wait",
    "what if I _",
    "_? or not",
    "please don’t _",
  );
  const lines = fc.tuple(order, doubt).map(([order, doubt]) => doubt.replace("_", order));
  for (const line of fc.sample(lines, { seed: 13, numRuns: 40 }))
    expect((await tell(admin, line)).answers, line).toHaveLength(1);
  expect([await web1(), sent(world.appliance).length]).toEqual(before);
  expect(await store.operations.open()).toEqual([]);
  expect(await store.silences.current(world.bot.services.appliances)).toEqual([]);
});

it("a request's thread takes a plain yes, and an old thread never reaches a new namesake", async () => {
  const { world, store, under, tell } = await deployed();
  const { operator, approver, lead } = world;
  await tell(lead, "teardown --reason the test is over");
  const answer = under(world.find(DEPLOYMENTS, "Approval needed"));

  expect((await answer(operator, "approve")).text).toContain("needs the approver role");
  await answer(lead, "approve");
  for (const line of ["approve?", "approve if it is backed up", "approve --dry-run"])
    expect((await answer(approver, line)).text).toContain("say approve alone");
  expect((await answer(approver, "LGTM")).text).toContain("say approve or deny alone");
  expect((await answer(lead, "cancel")).text).toContain("withdraw");
  expect((await answer(approver, "status")).text).toContain("OneServer");
  expect(await store.operations.open()).toMatchObject([{ state: "awaiting approval", votes: [] }]);

  expect((await answer(approver, "Approve")).text).toContain(
    "You approved the request to tear down web1",
  );
  await world.pass("10s", "11m", "1m");
  await operator.run("deploy OneServer --name web1");
  await world.pass("10s", "11m");
  expect((await tell(operator, "teardown")).text).toContain("no longer exists");
  expect(await store.operations.open()).toEqual([]);
});

it("an incident's thread takes ack and silence, also under its copy in a direct message", async () => {
  const world = await startWorld();
  const { oncall, slack } = world;
  slack.setChannel(ALERTS, { outsiders: [oncall.id] });
  world.appliance.setHealth("rack-12", "RED");
  await world.pass("30s", "1s");
  const [card] = slack.messages(ALERTS);
  const [copy] = slack.directMessages(oncall.id);

  expect((await world.viewer.say("@asm-bot device show", { thread: card })).text).toContain(
    "RCK0012",
  );
  expect((await oncall.dm("I’m on it", { thread: copy })).text).toContain("say ack");
  const who = async () => (await oncall.dm("who is on it?", { thread: copy })).text;
  expect(await who()).toContain("Nobody is on it yet.");
  expect((await oncall.dm("ack", { thread: copy })).text).toContain("acknowledged rack-12");
  expect(await who()).toContain("On it: @oncall");
  expect(world.replies(card).join()).toContain("Acknowledged by @oncall");
  slack.setChannel(ALERTS, { outsiders: [] });
  await oncall.say("hey @asm-bot, silence --for 2h please", { thread: card });
  expect((await oncall.run("silences")).text).toContain("rack-12");
  expect((await oncall.say("@asm-bot unsilence", { thread: card })).text).toContain("You ended");
});

it("over HTTP too, a direct message is a command that is stored before it is acknowledged", async () => {
  const env = { SLACK_APP_TOKEN: "" };
  const world = await startWorld({
    env,
    before: ({ variables, slack }) => {
      variables.SLACK_SIGNING_SECRET = slack.signingSecret;
    },
  });
  const { operator, slack } = world;
  slack.deliverTo(`${world.bot.url}/slack/events`);
  const list = await operator.dm("pools");
  expect(list.text).toContain("Staging");
  expect(list.message.onlyFor).toBeUndefined();
  expect((await world.guest.dm("pools")).text).toContain("needs the viewer role");
  expect((await operator.say("@asm-bot pools")).message.onlyFor).toBe(operator.id);

  // A message brings no trigger for a form, so a button opens it.
  await operator.click((await operator.dm("deploy")).message, "Fill in");
  expect(operator.sees()).toContain("Template");

  const { inbox } = world.bot.services.store;
  const add = inbox.add.bind(inbox);
  let isStored = false;
  inbox.add = async (...args) => {
    await fetch(`${world.bot.url}/healthz`);
    return add(...args).finally(() => {
      isStored = true;
    });
  };
  await slack.as(operator.id).dm("/asm deploy OneServer --name web1");
  expect(isStored).toBe(true);
  await world.bot.settle();
  expect(sent(world.appliance)).toHaveLength(1);
});

it("an app made from the released manifest hears no mention, and works as before", async () => {
  const scopes = DEFAULT_SCOPES.filter((scope) => scope !== "app_mentions:read");
  const slack = { scopes, events: ["app_home_opened"], messagesTabReadOnly: true };
  const { viewer } = await startWorld({ slack });
  expect((await viewer.say("@asm-bot pools")).answers).toEqual([]);
  expect((await viewer.run("pools")).text).toContain("Staging");
});

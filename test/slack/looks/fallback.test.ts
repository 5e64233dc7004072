import { expect, it } from "vitest";
import { NEWER_BLOCKS } from "../../../src/simulator/slack/index.ts";
import { plan } from "../../../src/slack/looks/plan.ts";
import { table } from "../../../src/slack/looks/table.ts";
import { message } from "../../../src/slack/message.ts";
import { homeView } from "../../../src/slack/views.ts";
import { DEPLOYMENTS as channel } from "../../support/company.ts";
import { startWorld } from "../../support/world.ts";

const TABLE = table([{ Name: "web1", Status: "complete" }]);
const LIST = message("A list", [TABLE]);
const types = ({ blocks }) => blocks.map(({ type }) => type);

it("sends the same in plain blocks on every way out, asks Slack once, and again in a week", async () => {
  const world = await startWorld();
  const { slack, viewer } = world;
  const post = async (content) => {
    await world.bot.services.store.outbox.post(channel, content);
    await world.bot.settle();
    return slack.allMessages().at(-1);
  };
  const respond = async (origin) => {
    expect(await world.bot.services.surfaces.respond(viewer.id, origin, LIST)).toBe(true);
    return slack.ephemeralMessages(viewer.id).at(-1);
  };
  const ways = {
    post: () => post(LIST),
    async thread() {
      const card = await post(message("Card"));
      await viewer.say("A thread must have begun", { thread: card });
      return respond({ channel, threadTs: card.ts });
    },
    command: async () => (await viewer.run("pools")).message,
    async home() {
      await world.bot.services.surfaces.publishHome(viewer.id, homeView([TABLE]));
      return viewer.home();
    },
  };

  for (const [name, send] of Object.entries(ways)) {
    slack.refuseBlocks([]);
    world.skip("8d");
    expect(types(await send()), name).toContain("table");
    slack.refuseBlocks(NEWER_BLOCKS);
    const plain = await send();
    expect(types(plain), name).not.toContain("table");
    expect(world.text(plain), name).toMatch(/web1 · complete|Staging/);
    slack.refuseBlocks([]);
    expect(types(await send()), name).not.toContain("table");
  }

  await world.restart();
  expect(types(await post(LIST))).toEqual(["section"]);
  const tasks = plan("1 done", [{ title: "Host", status: "complete" }]);
  expect(types(await post(message("Both", [TABLE, tasks])))).toEqual(["section", "plan"]);
});

it("edits a card in plain blocks once Slack refuses its plan", async () => {
  const world = await startWorld();
  await world.operator.run("deploy TwoServers --name web1");
  await world.pass("1m");
  const card = world.find(channel, "web1");
  expect(types(card)).toContain("plan");
  world.slack.refuseBlocks(["plan"]);
  await world.pass("5m");
  expect(types(card)).not.toContain("plan");
  expect(world.text(card)).toContain("Server (2)");
});

it("holds nothing against a newer block when the plain ones fail too", async () => {
  const world = await startWorld();
  const fault = { kind: "error", error: "invalid_blocks" };
  world.slack.inject({ method: "views.publish", times: 2, fault });
  const publish = () => world.bot.services.surfaces.publishHome(world.viewer.id, homeView([TABLE]));
  expect([await publish(), await publish()]).toEqual([false, true]);
  expect(types(world.viewer.home())).toEqual(["table"]);
});

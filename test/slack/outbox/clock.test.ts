import { expect, it } from "vitest";
import { cautiousClock } from "../../../src/runtime/cautious-clock.ts";
import { SLACK_RATES } from "../../../src/slack/outbox/pacer.ts";
import { DAY, HOUR } from "../../../src/text/duration.ts";
import { ALERTS } from "../../support/company.ts";
import { queued, say, texts } from "../../support/fault-steps.ts";
import { startWorld } from "../../support/world.ts";

const onPost = (fault) => ({ method: "chat.postMessage", fault });

async function wait(world, ...lengths) {
  for (const length of lengths) {
    world.skip(length);
    await world.bot.settle();
  }
}

it.each(["-1h", "1h"])("keeps its pace and posts each once when the clock jumps %s", async (by) => {
  const world = await startWorld({ rates: SLACK_RATES });
  for (const text of "abcd") await say(world, ALERTS, text);
  world.jump(by);
  await world.bot.settle();
  expect(texts(world, ALERTS)).toEqual([..."abc"]);
  await wait(world, "2s", "10s");
  expect(texts(world, ALERTS)).toEqual([..."abcd"]);

  // By now the site's clock and Slack's are an hour apart.
  for (const fault of [{ kind: "lose-reply" }, { kind: "http", status: 500 }]) {
    world.slack.inject(onPost(fault));
    await say(world, ALERTS, fault.kind);
    world.jump(by);
    await world.restart();
    await wait(world, "15s");
  }
  expect(texts(world, ALERTS)).toEqual([..."abcd", "lose-reply", "http"]);
  expect(await queued(world)).toEqual([]);
});

it("prunes no waiting message because the clock has leapt ahead", async () => {
  const world = await startWorld();
  world.slack.inject(onPost({ kind: "rate-limit", retryAfter: 30 }));
  await say(world, ALERTS, "Waiting");
  world.jump("400d");
  await world.bot.runTasks(({ name }) => name === "prune");
  await wait(world, "30s");
  expect(texts(world, ALERTS)).toEqual(["Waiting"]);
});

it("believes a jump back at once, and one forward after a day", () => {
  let [elapsed, offset] = [0, 100 * DAY];
  const cautious = cautiousClock(
    () => elapsed + offset,
    () => elapsed,
  );
  const offsetAfter = (length) => {
    elapsed += length;
    return cautious() - elapsed;
  };
  offset = 500 * DAY;
  expect([HOUR, 22 * HOUR, 2 * HOUR].map(offsetAfter)).toEqual([100 * DAY, 100 * DAY, 500 * DAY]);
  offset = 50 * DAY;
  expect(offsetAfter(HOUR)).toBe(50 * DAY);
});

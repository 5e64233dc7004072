import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { within } from "../../src/chat/dispatch/within.ts";
import { DEFAULT_SCOPES } from "../../src/simulator/slack/index.ts";
import { MINUTE } from "../../src/text/duration.ts";
import { startSite } from "../support/site.ts";
import { createJumper } from "./clock.ts";
import { createDice } from "./dice.ts";
import { createKiller } from "./killer.ts";
import { startChaosPagers } from "./pagers.ts";
import { createPeople } from "./people.ts";
import { restoreFromBackup } from "./restore.ts";
import { createStories } from "./stories.ts";
import { tally } from "./tally.ts";

const options = JSON.parse(process.env.CHAOS ?? "{}");
const { seed = 1, kills = 12, minutes = 60, database, replicas = 1, history = true } = options;
const { jumpEvery = 4, restore = true } = options;
/** After the last kill, what has not come within this counts as lost. */
const PATIENCE = 2 * MINUTE;
/** A post in doubt waits for longer than a bot lives between kills, and would stop its story for good. */
const LULL = MINUTE / 2;

const median = (numbers) => Math.round(numbers.toSorted((a, b) => a - b)[numbers.length >> 1]);

test("kills and faults lose nothing and double nothing", {
  timeout: minutes * MINUTE + 6 * PATIENCE,
}, async () => {
  const scopes = DEFAULT_SCOPES.filter((scope) => history || !scope.endsWith(":history"));
  const pagers = await startChaosPagers();
  const config = { paging: pagers.paging };
  const site = {
    ...(await startSite({ engine: database, slack: { scopes }, config, canJump: true })),
    pagers,
  };
  site.appliance.limitRecording({ reads: false });
  const people = createPeople(site.slack);
  const { lanes, approved } = createStories(site, people);
  const killer = createKiller(site, people, createDice(seed, "kills"), replicas);
  const jumper = createJumper(site, people);
  // What is wrong at the first start is only summed up, so the stories begin after it.
  for (const bot of killer.bots) expect(await bot.ready, bot.stderr()).toBe(true);

  let isKilling = true;
  const underWay = [];
  const stories = lanes.map(async (story, lane) => {
    const dice = createDice(seed, lane);
    for (let n = 0; isKilling; n++) {
      underWay[lane] = story(n * lanes.length + lane, dice);
      await underWay[lane];
    }
  });
  const startedAt = Date.now();
  let round = 0;
  while (round < kills && Date.now() < startedAt + minutes * MINUTE) {
    if (round % jumpEvery === 0) {
      await Promise.all(killer.bots.map(({ ready }) => ready));
      await jumper.jump();
    }
    await killer.strike(round++);
    if (round % 10 > 0) continue;
    await within(LULL, Promise.all(underWay));
    // Until the end, "lost" and "unanswered" include what is merely on its way.
    const soFar = Object.values(tally(site, people, approved).wrong).flat();
    process.stdout.write(`${round} of ${kills} kills. Awaited or wrong: ${soFar.join("; ")}\n`);
  }
  isKilling = false;
  site.slack.clearFaults();
  site.appliance.clearFaults();
  pagers.clearFaults();
  await within(PATIENCE, Promise.all(stories));
  people.giveUp();
  await Promise.all(stories);
  await vi.waitUntil(() => pagers.leftOpen().length === 0, PATIENCE).catch(() => {});
  // A repeat would come from what is still queued.
  const open = "select 1 from outbox union all select 1 from inbox where claimed_at is not null";
  for (let n = 0; n < 60 && (await site.database.query(open)).length > 0; n++) await sleep(500);
  await Promise.all(killer.bots.map(({ ready }) => ready));
  const exitCodes = await Promise.all(killer.bots.map((bot) => bot.stop()));

  const { wrong, seen } = tally(site, people, approved);
  wrong["stalls after a jump"] = jumper.stalls;
  if (restore && history) Object.assign(wrong, await restoreFromBackup(site, replicas));
  const counts = Object.entries(wrong).map(([name, cases]) => [name, cases.length]);
  console.log({
    ...options,
    seconds: Math.round((Date.now() - startedAt) / 1000),
    kills: killer.kills,
    jumps: jumper.jumps,
    "median ms from a kill to ready": median(killer.restartTimes),
    ...seen,
    ...Object.fromEntries(counts),
  });
  expect(Object.entries(wrong).filter(([, cases]) => cases.length > 0)).toEqual([]);
  expect(round, "kills made before the time ran out").toBe(kills);
  expect(seen["deploys sent"] + seen["teardowns sent"]).toBeGreaterThan(0);
  expect(site.slack.violations.filter(({ kind }) => kind !== "unacknowledged")).toEqual([]);
  expect(site.programs.map(({ stderr }) => stderr()).filter(Boolean)).toEqual([]);
  expect(exitCodes).toEqual(killer.bots.map(() => 0));
});

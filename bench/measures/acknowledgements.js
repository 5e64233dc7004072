import { setTimeout as sleep } from "node:timers/promises";
import { READS, timeCommand, warmUp } from "../commands.js";
import { percentile, ratioRow, timeRow } from "../figures.js";
import { withSite } from "../site.js";

const GAP_MS = 12;
const SILENCED = "bench-device";

/** The p99 of acknowledgements while the tenfold fleet is swept without a pause. */
export async function acknowledgements(size) {
  const rows = [];
  for (const format of ["json", "xml"]) {
    const { reads, changes } = await withSite({ fleet: size.tenfold, format }, (site) =>
      measure(site, size),
    );
    const name = (what) => `Acknowledgement p99 during sweeps, ${format.toUpperCase()}: ${what}`;
    rows.push(ratioRow(name("reads"), { ...reads, most: 2 }));
    rows.push(timeRow(name("changes"), { ...changes, under: 250 }));
  }
  return rows;
}

async function measure(site, size) {
  await site.appliance.ask("addDevice", SILENCED);
  await site.bot.ask("sweep");
  await warmUp(site, size.warmUp);
  const read = (turn) => READS[turn % READS.length];
  const change = () => `silence ${SILENCED} --for 1s`;
  return whileSweeping(site.bot, async () => ({
    reads: await p99s(site, size.reads, read),
    changes: await p99s(site, size.changes, change),
  }));
}

async function whileSweeping(bot, work) {
  let isOver = false;
  const sweep = async () => {
    while (!isOver) await bot.ask("sweep");
  };
  const working = work().finally(() => {
    isOver = true;
  });
  return (await Promise.all([working, sweep()]))[0];
}

/**
 * The sides take turns, so both compete with the same sweeps for the processors. No command waits
 * for the one before, or a long stall would count as a single slow sample.
 */
async function p99s({ bot, bare }, samples, textAt) {
  const timings = new Map([bot, bare].map((app) => [app, []]));
  for (let turn = 0; turn < samples; turn++) {
    for (const [app, timed] of timings) {
      timed.push(timeCommand(app, textAt(turn)));
      // Its failure is met below.
      timed.at(-1).catch(() => {});
      await sleep(GAP_MS);
    }
  }
  const p99 = async (app) => {
    const acks = (await Promise.all(timings.get(app))).map(({ ackMs }) => ackMs);
    return percentile(acks, 0.99);
  };
  return { ours: await p99(bot), baseline: await p99(bare) };
}

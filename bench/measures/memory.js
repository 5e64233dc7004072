import { setTimeout as sleep } from "node:timers/promises";
import { CHANNELS } from "../../dist/demo/workspace.js";
import { warmUp } from "../commands.js";
import { median, ratioRow } from "../figures.js";
import { until, withSite } from "../site.js";

const SWEEPS_A_COMMAND = 10;
const MEBIBYTE = 1024 * 1024;
const RESTLESS = "bench-device";
const FLAT = 1.05;
const DEFAULT_PAUSE_MS = 10_000;

const resident = async (app) => (await app.ask("residentBytes")) / MEBIBYTE;

/** Resident memory after each of many sweeps that see a change, while both sides answer reads. */
export function memory(size) {
  return withSite({ fleet: size.usual }, async (site) => {
    const { appliance, bot, bare } = site;
    await appliance.ask("addDevice", RESTLESS);
    await breakServer(site);
    const [ours, baseline] = [[], []];
    for (let sweep = 0; sweep < size.memorySweeps; sweep++) {
      if (sweep % SWEEPS_A_COMMAND === 0) await warmUp(site, 1);
      await appliance.ask("setState", RESTLESS, sweep % 2 === 0 ? "READY" : "DISCOVERED");
      await bot.ask("sweep");
      ours.push(await resident(bot));
      baseline.push(await resident(bare));
    }
    const resting = await atRest(site, size.restingSweeps);
    const fifth = (samples, index) =>
      median(samples.slice((samples.length * (index - 1)) / 5, (samples.length * index) / 5));
    const row = (name, figures) => ratioRow(name, { ...figures, unit: "MiB" });
    return [
      row("Resident memory, usual fleet, at the default pace", { ...resting, most: 1.6 }),
      row("- with no pause between sweeps", {
        ours: fifth(ours, 5),
        baseline: fifth(baseline, 5),
        most: 2,
      }),
      row("- the highest sample", {
        ours: Math.max(...ours),
        baseline: Math.max(...baseline),
        most: 2,
      }),
      row(`- the last fifth of ${size.memorySweeps} sweeps against the second`, {
        ours: fifth(ours, 5),
        baseline: fifth(ours, 2),
        most: FLAT,
      }),
    ];
  });
}

/** So that the code of causes and paging is not only configured, but has run. */
async function breakServer({ appliance, bot, pagers }) {
  await appliance.ask("turnRed", "rack-12");
  await bot.ask("sweep");
  const cards = () => bot.slack.messages(CHANNELS.alerts).map((card) => bot.slack.textOf(card));
  await until("a cause", () => cards().some((text) => text.includes("input lost")));
  await until("a call to every pager", () =>
    pagers.all.every(({ requests }) => requests.length > 0),
  );
}

/** Both sides, after sweeps that come as far apart as they do by default. */
async function atRest(site, sweeps) {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    await sleep(DEFAULT_PAUSE_MS);
    await site.bot.ask("sweep");
    await warmUp(site, 1);
  }
  return { ours: await resident(site.bot), baseline: await resident(site.bare) };
}

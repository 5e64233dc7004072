import { warmUp } from "../commands.js";
import { median, ratioRow } from "../figures.js";
import { withSite } from "../site.js";

const SWEEPS_A_COMMAND = 10;
const MEBIBYTE = 1024 * 1024;
const RESTLESS = "bench-device";
const FLAT = 1.05;

/** Resident memory after each of many sweeps that see a change, while both sides answer reads. */
export function memory(size) {
  return withSite({ fleet: size.usual }, async (site) => {
    const { appliance, bot, bare } = site;
    await appliance.ask("addDevice", RESTLESS);
    const [ours, baseline] = [[], []];
    for (let sweep = 0; sweep < size.memorySweeps; sweep++) {
      if (sweep % SWEEPS_A_COMMAND === 0) await warmUp(site, 1);
      await appliance.ask("setState", RESTLESS, sweep % 2 === 0 ? "READY" : "DISCOVERED");
      await bot.ask("sweep");
      ours.push((await bot.ask("residentBytes")) / MEBIBYTE);
      baseline.push((await bare.ask("residentBytes")) / MEBIBYTE);
    }
    const fifth = (samples, index) =>
      median(samples.slice((samples.length * (index - 1)) / 5, (samples.length * index) / 5));
    const row = (name, figures) => ratioRow(name, { ...figures, unit: "MiB" });
    return [
      row("Resident memory, usual fleet", {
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

import { READS, timeCommand, warmUp } from "../commands.js";
import { countRow, median, ratioRow } from "../figures.js";
import { withSite } from "../site.js";

/** The median time from a read to its answer, and the appliance calls that the reads caused. */
export async function answers(size) {
  const rows = [];
  for (const name of ["usual", "tenfold"]) {
    rows.push(...(await withSite({ fleet: size[name] }, (site) => measure(site, size, name))));
  }
  return rows;
}

async function measure(site, size, fleet) {
  const { appliance, bot, bare } = site;
  await appliance.ask("takeRequests");
  await warmUp(site, size.warmUp);
  const rows = [];
  for (const text of READS) {
    const [ours, baseline] = [[], []];
    for (let turn = 0; turn < size.answers; turn++) {
      ours.push((await timeCommand(bot, text)).answerMs);
      baseline.push((await timeCommand(bare, text)).answerMs);
    }
    const figures = { ours: median(ours), baseline: median(baseline), most: 3 };
    rows.push(ratioRow(`Answer to \`/asm ${text}\`, ${fleet} fleet`, figures));
  }
  const calls = (await appliance.ask("takeRequests")).length;
  return [...rows, countRow(`Appliance calls for those, ${fleet} fleet`, { ours: calls, most: 0 })];
}

import { READS, timeCommand, warmUp } from "../commands.js";
import { countRow, median, ratioRow } from "../figures.js";
import { settle, withSite } from "../site.js";

/** These look through the whole fleet. The last is a device's name alone. */
const SEARCHES = ["mine", "capacity", "rack-12"];
const OWNED = ["fleet-10", "fleet-11", "fleet-12", "fleet-13", "fleet-14"];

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
  const reads = fleet === "tenfold" ? [...READS, ...SEARCHES] : READS;
  if (reads.includes("mine")) {
    for (const name of OWNED) await timeCommand(bot, `claim ${name}`);
    await settle(bot);
  }
  // The first name alone asks the appliance for namesakes, whose names are then kept for minutes.
  if (reads.includes("rack-12")) await timeCommand(bot, "rack-12");
  await appliance.ask("takeRequests");
  await warmUp(site, size.warmUp, reads);
  const rows = [];
  for (const text of reads) {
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

// Measures the built bot beside its baselines. docs/performance.md explains each row.
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { markdownTable } from "./figures.js";
import { acknowledgements } from "./measures/acknowledgements.js";
import { answers } from "./measures/answers.js";
import { memory } from "./measures/memory.js";
import { news } from "./measures/news.js";
import { sweeps } from "./measures/sweeps.js";

const MEASURES = { acknowledgements, answers, sweeps, memory, news };

const FULL = {
  usual: { devices: 500, deployments: 50, running: 5 },
  tenfold: { devices: 5000, deployments: 500, running: 50 },
  warmUp: 100,
  reads: 1000,
  changes: 500,
  answers: 300,
  sweepsToWarmUp: 10,
  sweeps: 21,
  memorySweeps: 1000,
  restingSweeps: 9,
  news: 5,
};

const QUICK = {
  usual: { devices: 50, deployments: 9, running: 1 },
  tenfold: { devices: 500, deployments: 50, running: 10 },
  warmUp: 1,
  reads: 10,
  changes: 10,
  answers: 5,
  sweepsToWarmUp: 1,
  sweeps: 3,
  memorySweeps: 10,
  restingSweeps: 0,
  news: 1,
};

const { values, positionals } = parseArgs({ strict: false });
const { quick, paging: _, ...otherFlags } = values;
const chosen = positionals.length > 0 ? positionals : Object.keys(MEASURES);
if (Object.keys(otherFlags).length > 0 || !chosen.every((name) => Object.hasOwn(MEASURES, name))) {
  console.error(
    `Usage: npm run bench -- [--quick] [--paging] [${Object.keys(MEASURES).join("] [")}]`,
  );
  process.exit(2);
}

const load = loadavg()[0].toFixed(2);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, load ${load}`);
const rows = [];
for (const name of chosen) {
  console.error(`Measuring ${name}`);
  rows.push(...(await MEASURES[name](quick ? QUICK : FULL)));
}
console.log(`\n${markdownTable(rows)}`);
if (quick) console.log("\nA quick run shows only that the benchmark works. Ignore its figures.");
else if (rows.some((row) => row.at(-1) !== "pass")) process.exitCode = 1;

// Measures the built bot beside its baselines. docs/performance.md explains each row.
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { markdownTable, middleRows } from "./figures.js";
import { acknowledgements } from "./measures/acknowledgements.js";
import { answers } from "./measures/answers.js";
import { memory } from "./measures/memory.js";
import { news } from "./measures/news.js";
import { start } from "./measures/start.js";
import { sweeps } from "./measures/sweeps.js";

const MEASURES = { start, acknowledgements, answers, sweeps, memory, news };

const FULL = {
  usual: { devices: 500, deployments: 50, running: 5 },
  tenfold: { devices: 5000, deployments: 500, running: 50 },
  starts: 11,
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
  starts: 1,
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

const { values, positionals } = parseArgs({ strict: false, options: { runs: { type: "string" } } });
const { quick, runs = "1", ...otherFlags } = values;
const chosen = positionals.length > 0 ? positionals : Object.keys(MEASURES);
const isUnderstood =
  /^[1-9]$/.test(runs) &&
  Object.keys(otherFlags).length === 0 &&
  chosen.every((name) => Object.hasOwn(MEASURES, name));
if (!isUnderstood) {
  const names = Object.keys(MEASURES).join("] [");
  console.error(`Usage: npm run bench -- [--quick] [--runs 1-9] [${names}]`);
  process.exit(2);
}

const tables = new Map(chosen.map((name) => [name, []]));
for (let run = 1; run <= runs; run++) {
  for (const [name, results] of tables) {
    console.error(`Run ${run} of ${runs}: ${name}, at a load of ${loadavg()[0].toFixed(1)}`);
    results.push(await MEASURES[name](quick ? QUICK : FULL));
  }
}

// Standard output is the "Figures" section of docs/performance.md.
const rows = [...tables.values()].flatMap(middleRows);
const machine = `Node ${process.version} on ${cpus().length} cores (${cpus()[0].model})`;
const middle = runs > 1 ? ` Each row is the middle one of ${runs} runs.` : "";
console.log(`${machine}, which the stand-ins share.${middle}\n\n${markdownTable(rows, runs)}`);
if (quick) console.log("\nA quick run shows only that the benchmark works. Ignore its figures.");
else if (rows.some(({ isMet }) => isMet === false)) process.exitCode = 1;

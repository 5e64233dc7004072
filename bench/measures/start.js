import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { median, ratioRow } from "../figures.js";
import { whenReady } from "../site.js";
import { withStage } from "../stage.js";

const pathTo = (file) => fileURLToPath(new URL(file, import.meta.url));
const BOT = [pathTo("../../dist/main.js"), "start"];
const BARE = [pathTo("../processes/bare-bolt.js")];

/** The median time from launch to ready. The bot is ready once it has also swept the appliance. */
export async function start(size) {
  const measure = (fleet) => withStage({ fleet }, (stage) => takeTurns(stage, size.starts));
  const [small, usual] = [await measure({}), await measure(size.usual)];
  return [
    ratioRow("Start to ready, small lab", { ...small.again, most: 2 }),
    ratioRow("- the first time, with no store", { ...small.first, most: 2 }),
    ratioRow("Start to ready, usual fleet", usual.again),
  ];
}

async function takeTurns(stage, turns) {
  const [first, again, bare] = [[], [], []];
  for (let turn = 0; turn < turns; turn++) {
    const { env } = await stage.openWorkspace();
    const own = { ...env, DATABASE_URL: `store-${turn}.db` };
    first.push(await timeStart(stage, BOT, own));
    bare.push(await timeStart(stage, BARE, env));
    again.push(await timeStart(stage, BOT, own));
  }
  const beside = (samples) => ({ ours: median(samples), baseline: median(bare) });
  return { first: beside(first), again: beside(again) };
}

async function timeStart({ folder: cwd, problems }, args, env) {
  const launched = performance.now();
  const child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  await whenReady(child, problems);
  const ms = performance.now() - launched;
  child.kill();
  await exited;
  return ms;
}

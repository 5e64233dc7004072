// The built program, with handles on it. A schedule ticks once a second at most and never says
// when a sweep has ended, so the benchmark starts the scheduled sweeps itself.
import Libsql from "libsql";
import { SLACK_RATES } from "../../dist/program/pacer.js";
import { Scheduler } from "../../dist/program/scheduler.js";
import { answer } from "../child.js";

/** Gives a function that returns the object on which the method was last called. */
function lastToCall({ prototype }, method) {
  const original = prototype[method];
  let last;
  prototype[method] = function (...args) {
    last = this;
    return original.apply(this, args);
  };
  return () => last;
}

const scheduler = lastToCall(Scheduler, "start");
const database = lastToCall(Libsql, "prepare");
const slackRates = structuredClone(SLACK_RATES);
const unpaced = { every: 0, burst: 1 };

const realNow = Date.now;
let heldAt;
Date.now = () => heldAt ?? realNow();

answer({
  /** Runs the tasks that sweep the lists, one after another, and gives the milliseconds. */
  async sweep(lists = ["devices", "deployments"]) {
    const start = performance.now();
    for (const list of lists) await scheduler().runNow(({ name }) => name === `${list}:lab`);
    return performance.now() - start;
  },
  /** SQLite's own count of the rows inserted, updated or deleted so far. */
  rowsWritten: () => database().prepare("select total_changes() as rows").get().rows,
  holdClock() {
    heldAt = realNow();
  },
  pace(isOn) {
    Object.assign(SLACK_RATES, isOn ? slackRates : { posts: unpaced, edits: unpaced });
  },
});

await import("../../dist/main.js");

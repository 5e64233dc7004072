import { serialize } from "node:v8";
import { parentPort } from "node:worker_threads";
import { AsmError, type AsmErrorFacts } from "../error.ts";
import type { Payload } from "../wire/payload.ts";
import type { ListName } from "./row-schemas.ts";
import { decodeRows } from "./rows.ts";

export interface Job extends Payload {
  name: ListName;
}

/** Rows go back in batches, because taking in thousands at once would stall the event loop too. */
export type Outcome = { batches: Uint8Array[] } | { failure: AsmErrorFacts };

const BATCH_ROWS = 20;

function run(job: Job): Outcome {
  try {
    const rows = decodeRows(job.name, job);
    const batches = [];
    while (rows.length > 0) batches.push(serialize(rows.splice(0, BATCH_ROWS)));
    return { batches };
  } catch (error) {
    if (error instanceof AsmError) return { failure: error.facts() };
    throw error;
  }
}

parentPort?.on("message", (job: Job) => parentPort?.postMessage(run(job)));

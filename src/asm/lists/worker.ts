import { parentPort } from "node:worker_threads";
import { AsmError, type AsmErrorFacts } from "../error.ts";
import type { Payload } from "../wire/payload.ts";
import type { ListName } from "./row-schemas.ts";
import { decodeRows, type Row } from "./rows.ts";

export interface Job extends Payload {
  name: ListName;
}

export type Outcome<T> = { rows: Row<T>[] } | { failure: AsmErrorFacts };

function run(job: Job): Outcome<unknown> {
  try {
    return { rows: decodeRows(job.name, job) };
  } catch (error) {
    if (error instanceof AsmError) return { failure: error.facts() };
    throw error;
  }
}

parentPort?.on("message", (job: Job) => parentPort?.postMessage(run(job)));
